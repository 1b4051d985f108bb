#!/usr/bin/env node
// Checks the formatting of the Lua files. With --write, this script formats them instead.
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  Config,
  IndentType,
  OutputVerification,
  QuoteStyle,
  formatCode,
} from '@johnnymorganz/stylua';

/**
 * @param {string} code
 * @returns {string}
 */
function format(code) {
  const config = Config.new();
  config.column_width = 100;
  config.indent_type = IndentType.Spaces;
  config.indent_width = 2;
  config.quote_style = QuoteStyle.AutoPreferSingle;
  return formatCode(code, config, undefined, OutputVerification.None);
}

const files = ['ftdetect', 'lua', 'plugin', 'scripts', 'src/test']
  .filter((folder) => existsSync(folder))
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  )
  .filter((file) => file.endsWith('.lua'));

for (const file of files) {
  const code = readFileSync(file, 'utf8');
  const formatted = format(code);
  if (formatted !== code && process.argv.includes('--write')) {
    writeFileSync(file, formatted);
  } else if (formatted !== code) {
    console.error(`${file} is not formatted: run scripts/lib/stylua.js --write`);
    process.exitCode = 1;
  }
}
