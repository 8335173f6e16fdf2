"""Completion scripts for bash, zsh and fish."""
from __future__ import annotations

from collections.abc import Iterator
from shlex import quote

from usage import Flag, Usage


def indented(lines: Iterator[str], depth: int) -> Iterator[str]:
    return ("    " * depth + line for line in lines)


def bash_value(flag: Flag) -> str:
    if flag.choices:
        return f"offer=(-W {quote(' '.join(flag.choices))})"
    return "offer=(-o filenames -d)" if flag.takes_folder else "offer=(-o filenames -f)" if flag.takes_file else ":"


def bash_cases(usage: Usage) -> Iterator[str]:
    yield "case $previous:$current in"
    for flag in usage.flags:
        if flag.value:
            yield f"{'|'.join(spelling + ':*' for spelling in flag.spellings)}) {bash_value(flag)} ;;"
    names = quote(" ".join(flag.name for flag in usage.flags))
    yield f"*:-*) offer=(-W {names}) ;;"
    if usage.commands:
        yield f"*) offer=(-W {quote(' '.join(command.name for command in usage.commands))}) ;;"
    elif usage.takes_files:
        yield "*) offer=(-o filenames -f) ;;"
    yield "esac"


def bash(usage: Usage) -> Iterator[str]:
    yield f"_{usage.name}() {{"
    yield "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} word verb offer=()"
    yield "    # Bash splits --flag=value into three words."
    yield '    [ "$previous" != = ] || previous=${COMP_WORDS[COMP_CWORD - 2]}'
    yield '    [ "$current" != = ] || current='
    if usage.commands:
        yield '    for word in "${COMP_WORDS[@]:1:COMP_CWORD - 1}"; do'
        yield f"        case $word in {'|'.join(each.name for each in usage.commands)}) verb=$word && break ;; esac"
        yield "    done"
    yield "    case $verb in"
    for pattern, each in [*((command.name, command) for command in usage.commands), ("*", usage)]:
        yield f"    {pattern})"
        yield from indented(bash_cases(each), 2)
        yield "        ;;"
    yield "    esac"
    yield '    [ "${offer[0]}" != -o ] || compopt -o filenames 2>/dev/null'
    yield '    mapfile -t COMPREPLY < <(compgen "${offer[@]}" -- "$current")'
    yield "}"
    yield f"complete -F _{usage.name} {usage.name}"


def zsh_escaped(text: str) -> str:
    return "".join("\\" + letter if letter in "\\[]:" else letter for letter in text)


def zsh_arguments(usage: Usage, *others: str) -> Iterator[str]:
    yield "_arguments -C \\"
    for flag in usage.flags:
        action = (f"({' '.join(flag.choices)})" if flag.choices else
                  "_files -/" if flag.takes_folder else "_files" if flag.takes_file else " ")
        for spelling in flag.spellings:
            sign = "" if not flag.value else "=" if spelling == flag.name else "+"
            value = f":{zsh_escaped(flag.value)}:{action}" if flag.value else ""
            yield f"    {quote(f'*{spelling}{sign}[{zsh_escaped(flag.summary)}]{value}')} \\"
    yield "    " + " ".join(map(quote, [*others, *(["*:file:_files"] if usage.takes_files else [])])) + " && return"


def zsh(usage: Usage) -> Iterator[str]:
    yield f"#compdef {usage.name}"
    yield "local curcontext=$curcontext state state_descr line"
    yield "typeset -A opt_args"
    if not usage.commands:
        yield from zsh_arguments(usage)
        return
    yield "case ${words[2,CURRENT-1][(r)(" + "|".join(each.name for each in usage.commands) + ")]} in"
    for command in usage.commands:
        yield f"{command.name})"
        yield from indented(zsh_arguments(command, "1:command:"), 1)
        yield "    ;;"
    menu = " ".join(f'{each.name}\\:"{each.summary.rstrip(".")}"' for each in usage.commands)
    yield "*)"
    yield from indented(zsh_arguments(usage, f"1:command:(({menu}))"), 1)
    yield "    ;;"
    yield "esac"


def fish_flag(flag: Flag) -> str:
    words = ["-l", flag.name[2:], *(["-s", flag.letter[1:]] if flag.letter else [])]
    if flag.choices or flag.takes_folder:
        words += ["-x", "-a", " ".join(flag.choices) or "(__fish_complete_directories)"]
    elif flag.value:
        words += ["-r", "-F"] if flag.takes_file else ["-x"]
    return " ".join(map(quote, [*words, *(["-d", flag.summary] if flag.help else [])]))


def fish(usage: Usage) -> Iterator[str]:
    start = f"complete -c {usage.name}"
    verbs = " ".join(command.name for command in usage.commands)
    yield f"{start} -f"
    yield from (f"{start} {fish_flag(flag)}" for flag in usage.flags)
    for command in usage.commands:
        after = f"{start} -n '__fish_seen_subcommand_from {command.name}'"
        yield f"{start} -n 'not __fish_seen_subcommand_from {verbs}' -a {command.name} -d {quote(command.summary)}"
        yield from (f"{after} {fish_flag(flag)}" for flag in command.flags if flag not in usage.flags)
        if command.takes_files:
            yield f"{after} -F"
