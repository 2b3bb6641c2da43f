project('consumer', 'c')
executable('shared', 'large_case.c', dependencies: dependency('entropool'))
executable('static', 'large_case.c', dependencies: dependency('entropool', static: true))
