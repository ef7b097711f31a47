export * from '@larmor/solver';
