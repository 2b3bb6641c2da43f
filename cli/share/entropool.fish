# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_entropool_global_optspecs
    string join \n h/help V/version
end

function __fish_entropool_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_entropool_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_entropool_using_subcommand
    set -l cmd (__fish_entropool_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c entropool -n "__fish_entropool_needs_command" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_needs_command" -s V -l version -d 'Print version'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "sample" -d 'Pick some records of a list'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "shuffle" -d 'Put all the records in a random order'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "assign" -d 'Add a random group to each record'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "numbers" -d 'Pick distinct whole numbers from a range'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "commit" -d 'Fix the list and the rules of a public draw, before its randomness exists'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "draw" -d 'Make the public draw that a plan describes'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "verify" -d 'Redo a public draw from its result and its list'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -s n -l count -d 'How many records to pick' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l weight -d 'Draw each pick by the weights in this column: its name, or its number from 1' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l decimal -d 'The weights\' decimal mark, for one like 1,234' -r -f -a "point\t''
comma\t''"
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l exclude -d 'Leave out the records in this file, whatever their case and outer spaces' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand sample" -s o -l output -d 'Write the result to this file, all at once' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l skip -d 'Leave out this many lines at the top, such as a title' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l delimiter -d 'The table\'s separator, if it is unclear: one character, or tab' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l encoding -d 'The encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l seed -d 'The same text always gives the same result; 007 is not 7' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l random-source -d 'Read uniform bytes from a file or a device, and no more than are needed' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l dice -d 'Ask for rolls of a die with this many sides' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l rolls -d 'The rolls or flips, so that nothing is asked' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l ordered -d 'Give them in the order in which they were drawn, not the file\'s'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l at-most -d 'Give all the records if there are too few'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l positions -d 'Print record numbers, from 1, in place of the records'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l csv -d 'Read a table, whatever the file is called'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l header -d 'The first row names the columns: print it again, and do not count it'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l no-header -d 'The first row is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l keep-total -d 'A last row that starts with Total is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l coin -d 'Ask for flips of a coin, as H and T'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l stats -d 'Say on standard error how many bits were read, and how few would do'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -s o -l output -d 'Write the result to this file, all at once' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l skip -d 'Leave out this many lines at the top, such as a title' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l delimiter -d 'The table\'s separator, if it is unclear: one character, or tab' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l encoding -d 'The encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l seed -d 'The same text always gives the same result; 007 is not 7' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l random-source -d 'Read uniform bytes from a file or a device, and no more than are needed' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l dice -d 'Ask for rolls of a die with this many sides' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l rolls -d 'The rolls or flips, so that nothing is asked' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l positions -d 'Print record numbers, from 1, in place of the records'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l csv -d 'Read a table, whatever the file is called'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l header -d 'The first row names the columns: print it again, and do not count it'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l no-header -d 'The first row is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l keep-total -d 'A last row that starts with Total is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l coin -d 'Ask for flips of a coin, as H and T'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l stats -d 'Say on standard error how many bits were read, and how few would do'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l groups -d 'How many groups; the first ones get the odd records' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l sizes -d 'The size of each group, such as 4,4,4' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l names -d 'What to call the groups in place of 1, 2, 3' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -s o -l output -d 'Write the result to this file, all at once' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l skip -d 'Leave out this many lines at the top, such as a title' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l delimiter -d 'The table\'s separator, if it is unclear: one character, or tab' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l encoding -d 'The encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l seed -d 'The same text always gives the same result; 007 is not 7' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l random-source -d 'Read uniform bytes from a file or a device, and no more than are needed' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l dice -d 'Ask for rolls of a die with this many sides' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l rolls -d 'The rolls or flips, so that nothing is asked' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l positions -d 'Print record numbers, from 1, in place of the records'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l csv -d 'Read a table, whatever the file is called'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l header -d 'The first row names the columns: print it again, and do not count it'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l no-header -d 'The first row is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l keep-total -d 'A last row that starts with Total is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l coin -d 'Ask for flips of a coin, as H and T'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l stats -d 'Say on standard error how many bits were read, and how few would do'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -s n -l count -d 'How many numbers to pick' -r
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -s o -l output -d 'Write the result to this file, all at once' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -l seed -d 'The same text always gives the same result; 007 is not 7' -r
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -l random-source -d 'Read uniform bytes from a file or a device, and no more than are needed' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -l dice -d 'Ask for rolls of a die with this many sides' -r
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -l rolls -d 'The rolls or flips, so that nothing is asked' -r
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -l ordered -d 'Give them in the order in which they were drawn, not ascending'
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -l at-most -d 'Give the whole range if it has too few'
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -l coin -d 'Ask for flips of a coin, as H and T'
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -l stats -d 'Say on standard error how many bits were read, and how few would do'
complete -c entropool -n "__fish_entropool_using_subcommand numbers" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -s n -l count -d 'How many winners' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l reserves -d 'How many reserves follow them' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l drand-round -d 'Draw from this round of the drand beacon' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l drand-after -d 'Draw from the first round at or after this time, such as 2027-03-01T12:00:00Z' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l drand-chain -d 'The beacon\'s chain' -r -f -a "quicknet\t''
default\t''"
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l seed-from -d 'Draw from another future public value, described here' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -s o -l output -d 'Write the plan to this file, and not to standard output' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l skip -d 'Leave out this many lines at the top, such as a title' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l delimiter -d 'The table\'s separator, if it is unclear: one character, or tab' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l encoding -d 'The encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l allow-past -d 'Allow a round that is already due, for a rehearsal'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l allow-duplicates -d 'Allow records that are equal but for case or outer spaces'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l csv -d 'Read a table, whatever the file is called'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l header -d 'The first row names the columns: print it again, and do not count it'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l no-header -d 'The first row is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l keep-total -d 'A last row that starts with Total is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l beacon -d 'The round as drand serves it; - is standard input' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l seed -d 'The public value, for a plan with --seed-from' -r
complete -c entropool -n "__fish_entropool_using_subcommand draw" -s o -l output -d 'Write the result, which verify checks, to this file' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l positions -d 'Print only the record numbers, from 1'
complete -c entropool -n "__fish_entropool_using_subcommand draw" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand verify" -l plan-digest -d 'The digest that was published before the draw' -r
complete -c entropool -n "__fish_entropool_using_subcommand verify" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand verify" -s h -l help -d 'Print help'
