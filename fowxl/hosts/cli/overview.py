"""The commands in their groups, for `fowxl --help` and for a shell's completion."""

from argparse import ArgumentParser
from collections.abc import Mapping
from textwrap import wrap

# Each with its example.
GROUPS = {
    "Start": ("demo examples new run show upgrade", "run farm.xlsx --set water_depth_m=300"),
    "Bring data in": (
        "import import-weather import-factors fill-grid fill-activities library",
        "import farm.xlsx mast.csv",
    ),
    "Design": ("optimise", "optimise farm.xlsx --out best.xlsx --layout grid"),
    "Study": (
        "sweep sensitivity uncertainty break-even scenarios batch compare new-evaluation",
        "sweep farm.xlsx floater_type=semi,spar turbine_spacing_diameters=6:9:4",
    ),
    "Deliver": ("report export explain diff export-inventory", "report farm.xlsx --out farm.pdf"),
    "Set up": ("install uninstall doctor addin completion", "doctor --excel"),
}
SHELLS = ("bash", "zsh", "powershell")
_NAME_WIDTH, _WIDTH = 20, 100


def grouped_help(commands: Mapping[str, ArgumentParser]) -> str:
    lines = []
    for title, (names, example) in GROUPS.items():
        lines += ["", f"{title}:"]
        for name in names.split():
            first, summary = f"  {name:<{_NAME_WIDTH - 2}}", commands[name].description or ""
            lines += wrap(
                summary, _WIDTH, initial_indent=first, subsequent_indent=" " * _NAME_WIDTH
            )
        lines.append(f"  For example: fowxl {example}")
    return "\n".join([*lines[1:], "", "`fowxl COMMAND --help` gives a command's options."])


def completion_script(commands: Mapping[str, ArgumentParser], keys: list[str], shell: str) -> str:
    """Commands, their options, and the keys after --set. Anything else completes as a file."""
    options = {
        name: " ".join(x for x in each._option_string_actions if x[1] == "-")
        for name, each in commands.items()
    }
    names, settings = " ".join(commands), " ".join(f"{key}=" for key in keys)
    if shell == "powershell":
        table = "; ".join(f"'{name}' = '{each}'" for name, each in options.items())
        return f"""Register-ArgumentCompleter -Native -CommandName fowxl -ScriptBlock {{
    param($word, $line)
    $typed = @($line.CommandElements | ForEach-Object {{ "$_" }})
    $at = $typed.Count - [int][bool]$word
    $words = if ($at -eq 1) {{ '{names}' }}
        elseif ($typed[$at - 1] -eq '--set') {{ '{settings}' }}
        elseif ($word -like '-*') {{ @{{{table}}}[$typed[1]] }}
    "$words".Split() | Where-Object {{ $_ -and $_.StartsWith($word) }}
}}"""
    cases = "\n".join(f'        {name}) words="{each}" ;;' for name, each in options.items())
    return (
        "autoload -U +X bashcompinit && bashcompinit\n" * (shell == "zsh")
        + f"""_fowxl() {{
    local word="${{COMP_WORDS[COMP_CWORD]}}" words=""
    if [ "$COMP_CWORD" = 1 ]; then words="{names}"
    elif [ "${{COMP_WORDS[COMP_CWORD-1]}}" = --set ]; then words="{settings}"
    elif [[ "$word" == -* ]]; then case "${{COMP_WORDS[1]}}" in
{cases}
    esac; fi
    COMPREPLY=($(compgen -W "$words" -- "$word"))
    [[ "${{COMPREPLY[0]}}" != *= ]] || compopt -o nospace 2>/dev/null || true
}}
complete -o default -F _fowxl fowxl"""
    )
