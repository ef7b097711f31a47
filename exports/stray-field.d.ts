export * from '@larmor/stray-field';
