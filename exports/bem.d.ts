export * from '@larmor/bem';
