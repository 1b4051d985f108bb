std = 'luajit'
globals = { 'vim' }
max_line_length = 100
exclude_files = { 'node_modules', 'target', '.tools' }
files['src/test'] = { globals = { 'probe' } }
files['src/test/resources/compilers/pandoc'] = { globals = { 'Str' } }
