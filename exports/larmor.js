#!/usr/bin/env node
import { main } from '@larmor/cli';

const status = await main(process.argv.slice(2));
process.exitCode ??= status;
