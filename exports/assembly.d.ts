export * from '@larmor/assembly';
