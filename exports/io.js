export * from '@larmor/io';
