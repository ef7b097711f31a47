export * from '@larmor/linalg';
