export * from '@larmor/mesh';
