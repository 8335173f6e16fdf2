# offers.zsh FOLDER LINE: prints the line as zsh completes it. Zsh completes only on a terminal.
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell "fpath=(${(q)1} \$fpath); autoload compinit; compinit -u -D; bindkey -e; print REA''DY"
zpty -r shell seen '*READY*'
zpty -w shell "$2"$'\t\C-a'"print -r -- OFF''ERED "$'\C-e'" EN''D"
zpty -r shell seen '*OFFERED*END*'
print -r -- ${seen##*OFFERED}
zpty -d shell
