# Installs the entropool command, with its man pages and completions.

set(share "${CMAKE_INSTALL_DATAROOTDIR}")
install(PROGRAMS "${program}" TYPE BIN)
install(PROGRAMS cli/recheck.py DESTINATION "${share}/doc/entropool/examples")
install(DIRECTORY cli/share/ DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" FILES_MATCHING PATTERN *.1)
install(FILES cli/share/entropool.bash RENAME entropool DESTINATION "${share}/bash-completion/completions")
install(FILES cli/share/entropool.fish DESTINATION "${share}/fish/vendor_completions.d")
install(FILES cli/share/_entropool DESTINATION "${share}/zsh/site-functions")
