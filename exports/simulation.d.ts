export * from '@larmor/simulation';
