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
complete -c entropool -n "__fish_entropool_needs_command" -f -a "blocks" -d 'Make lists of trial arms in permuted blocks'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "numbers" -d 'Pick distinct whole numbers from a range'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "seal" -d 'Hide the names of a list, so that it can be published for a public draw'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "commit" -d 'Fix the list and the rules of a public draw, before its randomness exists'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "inspect" -d 'Check a plan and its list, before the draw'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "draw" -d 'Make the public draw that a plan describes'
complete -c entropool -n "__fish_entropool_needs_command" -f -a "verify" -d 'Redo a public draw from its result and its list'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -s n -l count -d 'How many to pick: a number, or a share such as 10%; strata share it in proportion' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l each -d 'Pick this many from each stratum' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l quotas -d 'A table of each stratum\'s places: the columns of the strata, then places, each a number or a share' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l reserves -d 'Go on for so many reserves in each stratum, or for all' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l once-per -d 'Each record is a ticket, and nobody in this column wins twice' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l priority -d 'Fill places tier by tier: lowest number first, or as in tier=first,second' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l prior-chance -d 'Multiply each chance by that of an earlier stage, which this column has' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l weight -d 'Draw each pick by the weights in this column, as with tickets' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l proportional-to -d 'Make each record\'s chance proportional to this column, as in an audit' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l decimal -d 'The decimal mark, for a number like 1,234' -r -f -a "point\t''
comma\t''"
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l credits -d 'What to do with a negative number' -r -f -a "skip\t''
absolute\t''"
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l empty -d 'What to do with an empty cell' -r -f -a "skip\t''"
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l where -d 'Only the records with COLUMN=VALUE, or with COLUMN!=VALUE; it can be repeated' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l by -d 'Draw within each value of this column; it can be repeated' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l cluster -d 'Keep the records with one value of this column together' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l exclude -d 'Leave out the records in this file, or the winners of this result' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l exclude-by -d 'Match the exclusions with this column, not with a whole row or its first cell' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l if-full -d 'Whether a cluster that does not fit waits, is admitted whole, or is split; it waits unless told' -r -f -a "wait\t''
admit\t''
split\t''"
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l mixed-tiers -d 'Which tier a cluster has if its records differ' -r -f -a "best\t''
worst\t''"
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l skip -d 'Leave out this many lines at the top, such as a title' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l skip-last -d 'Leave out this many rows at the end, such as a note' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l sheet -d 'The sheet of a workbook: its name, or its number from 1' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l delimiter -d 'The table\'s separator, if it is unclear: one character, or tab' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -s o -l output -d 'Write the result to this file, all at once; .gz, .zst and .xlsx are what they say' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l seed -d 'The same text always gives the same result; 007 is not 7' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l random-source -d 'Read uniform bytes from a file or a device, and no more than are needed' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l dice -d 'Ask for rolls of a die with this many sides' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l rolls -d 'The rolls or flips, so that nothing is asked' -r
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l report -d 'Write a working paper: the list, the rules, the seed and how to repeat the draw' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l at-most -d 'Give all there are if there are too few'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l ordered -d 'Give the picks in the order in which they were drawn, not the file\'s'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l replace -d 'Put each pick back, so that it can come again'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l systematic -d 'Pick at a fixed interval from a random start'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l chances -d 'Add each pick\'s chance and design weight'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l keep-case -d 'Tell values apart that differ only in case'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l ignore-unmatched -d 'Allow exclusions that match no record, as in a standing list'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l count-records -d 'Places and shares count records, not clusters, and a cluster may lie in several strata'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l header -d 'The first row names the columns: print it again, and do not count it'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l no-header -d 'The first row is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l csv -d 'Read a table, whatever the file is called'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l jsonl -d 'Read JSON Lines, whose top-level keys are the columns'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l lines -d 'Read a record from each line that is not blank'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l every-line -d 'Read every line as a record, blank ones too; only LF ends one'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l quotes -d 'A quoted cell may span lines, even ones that look like rows'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l no-quotes -d 'A quote is a character like any other'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l keep-total -d 'A row that looks like a total is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l allow-short-rows -d 'A row of one cell is a record whose other cells are empty'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l positions -d 'Print record numbers, from 1, in place of the records'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l json -d 'Print the outcome, or the problem, as one JSON object'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l coin -d 'Ask for flips of a coin, as H and T'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -l stats -d 'Say on standard error how many bits were read, and how few would do'
complete -c entropool -n "__fish_entropool_using_subcommand sample" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l skip -d 'Leave out this many lines at the top, such as a title' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l skip-last -d 'Leave out this many rows at the end, such as a note' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l sheet -d 'The sheet of a workbook: its name, or its number from 1' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l delimiter -d 'The table\'s separator, if it is unclear: one character, or tab' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -s o -l output -d 'Write the result to this file, all at once; .gz, .zst and .xlsx are what they say' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l seed -d 'The same text always gives the same result; 007 is not 7' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l random-source -d 'Read uniform bytes from a file or a device, and no more than are needed' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l dice -d 'Ask for rolls of a die with this many sides' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l rolls -d 'The rolls or flips, so that nothing is asked' -r
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l header -d 'The first row names the columns: print it again, and do not count it'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l no-header -d 'The first row is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l csv -d 'Read a table, whatever the file is called'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l jsonl -d 'Read JSON Lines, whose top-level keys are the columns'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l lines -d 'Read a record from each line that is not blank'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l every-line -d 'Read every line as a record, blank ones too; only LF ends one'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l quotes -d 'A quoted cell may span lines, even ones that look like rows'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l no-quotes -d 'A quote is a character like any other'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l keep-total -d 'A row that looks like a total is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l allow-short-rows -d 'A row of one cell is a record whose other cells are empty'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l positions -d 'Print record numbers, from 1, in place of the records'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l json -d 'Print the outcome, or the problem, as one JSON object'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l coin -d 'Ask for flips of a coin, as H and T'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -l stats -d 'Say on standard error how many bits were read, and how few would do'
complete -c entropool -n "__fish_entropool_using_subcommand shuffle" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l shares -d 'Each group\'s share, such as 80,10,10' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l group-size -d 'Make the fewest groups of at most this size' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l groups -d 'How many groups; without strata or clusters the first ones get the odd records' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l sizes -d 'The size of each group, such as 4,4,4' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l names -d 'What to call the groups in place of 1, 2, 3' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l where -d 'Only the records with COLUMN=VALUE, or with COLUMN!=VALUE; it can be repeated' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l by -d 'Draw within each value of this column; it can be repeated' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l cluster -d 'Keep the records with one value of this column together' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l exclude -d 'Leave out the records in this file, or the winners of this result' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l exclude-by -d 'Match the exclusions with this column, not with a whole row or its first cell' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l skip -d 'Leave out this many lines at the top, such as a title' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l skip-last -d 'Leave out this many rows at the end, such as a note' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l sheet -d 'The sheet of a workbook: its name, or its number from 1' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l delimiter -d 'The table\'s separator, if it is unclear: one character, or tab' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -s o -l output -d 'Write the result to this file, all at once; .gz, .zst and .xlsx are what they say' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l seed -d 'The same text always gives the same result; 007 is not 7' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l random-source -d 'Read uniform bytes from a file or a device, and no more than are needed' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l dice -d 'Ask for rolls of a die with this many sides' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l rolls -d 'The rolls or flips, so that nothing is asked' -r
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l into -d 'Write a file for each group into this folder, all of them or none' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l report -d 'Write a working paper: the list, the rules, the seed and how to repeat the draw' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l keep-case -d 'Tell values apart that differ only in case'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l ignore-unmatched -d 'Allow exclusions that match no record, as in a standing list'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l count-records -d 'Places and shares count records, not clusters, and a cluster may lie in several strata'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l grouped -d 'Give the records group by group'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l header -d 'The first row names the columns: print it again, and do not count it'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l no-header -d 'The first row is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l csv -d 'Read a table, whatever the file is called'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l jsonl -d 'Read JSON Lines, whose top-level keys are the columns'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l lines -d 'Read a record from each line that is not blank'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l every-line -d 'Read every line as a record, blank ones too; only LF ends one'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l quotes -d 'A quoted cell may span lines, even ones that look like rows'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l no-quotes -d 'A quote is a character like any other'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l keep-total -d 'A row that looks like a total is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l allow-short-rows -d 'A row of one cell is a record whose other cells are empty'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l positions -d 'Print record numbers, from 1, in place of the records'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l json -d 'Print the outcome, or the problem, as one JSON object'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l coin -d 'Ask for flips of a coin, as H and T'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -l stats -d 'Say on standard error how many bits were read, and how few would do'
complete -c entropool -n "__fish_entropool_using_subcommand assign" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -s n -l count -d 'The least number of places in each stratum\'s list' -r
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l arms -d 'The arms and their ratio, such as drug=2,placebo=1' -r
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l lengths -d 'The lengths that a block may have, such as 3,6' -r
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l strata -d 'Make a list for each of these, such as north,south' -r
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -s o -l output -d 'Write the result to this file, all at once' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l report -d 'Write a working paper: the list, the rules, the seed and how to repeat the draw' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l seed -d 'The same text always gives the same result; 007 is not 7' -r
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l random-source -d 'Read uniform bytes from a file or a device, and no more than are needed' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l dice -d 'Ask for rolls of a die with this many sides' -r
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l rolls -d 'The rolls or flips, so that nothing is asked' -r
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l per-stratum -d 'Let each list depend only on the seed and its own name, so that strata can be added later'
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l json -d 'Print the outcome, or the problem, as one JSON object'
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l coin -d 'Ask for flips of a coin, as H and T'
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -l stats -d 'Say on standard error how many bits were read, and how few would do'
complete -c entropool -n "__fish_entropool_using_subcommand blocks" -s h -l help -d 'Print help'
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
complete -c entropool -n "__fish_entropool_using_subcommand seal" -s o -l output -d 'Write the public list to this file, and not to standard output' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l receipts -d 'Write each record with its code to this new file, which only you can read' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l exclude -d 'Leave out the records in this file, or the winners of this result' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l exclude-by -d 'Match the exclusions with this column, not with a whole row or its first cell' -r
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l id -d 'The column that says who someone is, such as an e-mail address' -r
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l keep -d 'The columns that the rules need, which will be public' -r
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l skip -d 'Leave out this many lines at the top, such as a title' -r
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l skip-last -d 'Leave out this many rows at the end, such as a note' -r
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l sheet -d 'The sheet of a workbook: its name, or its number from 1' -r
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l delimiter -d 'The table\'s separator, if it is unclear: one character, or tab' -r
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l ignore-unmatched -d 'Allow exclusions that match no record, as in a standing list'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l header -d 'The first row names the columns: print it again, and do not count it'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l no-header -d 'The first row is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l csv -d 'Read a table, whatever the file is called'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l jsonl -d 'Read JSON Lines, whose top-level keys are the columns'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l lines -d 'Read a record from each line that is not blank'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l every-line -d 'Read every line as a record, blank ones too; only LF ends one'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l quotes -d 'A quoted cell may span lines, even ones that look like rows'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l no-quotes -d 'A quote is a character like any other'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l keep-total -d 'A row that looks like a total is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l allow-short-rows -d 'A row of one cell is a record whose other cells are empty'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -l json -d 'Print the outcome, or the problem, as one JSON object'
complete -c entropool -n "__fish_entropool_using_subcommand seal" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -s o -l output -d 'Write the plan to this file, and not to standard output' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand commit" -s n -l count -d 'How many to pick: a number, or a share such as 10%; strata share it in proportion' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l each -d 'Pick this many from each stratum' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l quotas -d 'A table of each stratum\'s places: the columns of the strata, then places, each a number or a share' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l reserves -d 'Go on for so many reserves in each stratum, or for all' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l once-per -d 'Each record is a ticket, and nobody in this column wins twice' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l priority -d 'Fill places tier by tier: lowest number first, or as in tier=first,second' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l prior-chance -d 'Multiply each chance by that of an earlier stage, which this column has' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l weight -d 'Draw each pick by the weights in this column, as with tickets' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l proportional-to -d 'Make each record\'s chance proportional to this column, as in an audit' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l decimal -d 'The decimal mark, for a number like 1,234' -r -f -a "point\t''
comma\t''"
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l credits -d 'What to do with a negative number' -r -f -a "skip\t''
absolute\t''"
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l empty -d 'What to do with an empty cell' -r -f -a "skip\t''"
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l shares -d 'Each group\'s share, such as 80,10,10' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l group-size -d 'Make the fewest groups of at most this size' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l groups -d 'How many groups; without strata or clusters the first ones get the odd records' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l sizes -d 'The size of each group, such as 4,4,4' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l names -d 'What to call the groups in place of 1, 2, 3' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l where -d 'Only the records with COLUMN=VALUE, or with COLUMN!=VALUE; it can be repeated' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l by -d 'Draw within each value of this column; it can be repeated' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l cluster -d 'Keep the records with one value of this column together' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l exclude -d 'Leave out the records in this file, or the winners of this result' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l exclude-by -d 'Match the exclusions with this column, not with a whole row or its first cell' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l if-full -d 'Whether a cluster that does not fit waits, is admitted whole, or is split; it waits unless told' -r -f -a "wait\t''
admit\t''
split\t''"
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l mixed-tiers -d 'Which tier a cluster has if its records differ' -r -f -a "best\t''
worst\t''"
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l title -d 'Name the draw, which makes it independent of others on the same round' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l prizes -d 'Name the places, such as bicycle,hamper,mug' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l unique -d 'Refuse a list in which a value of this column stands twice' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l drand-after -d 'Draw from the first round of the drand beacon at or after this time, such as 2027-03-01T12:00:00Z' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l drand-round -d 'Draw from this round' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l drand-chain -d 'The beacon\'s chain, which is quicknet unless one is given' -r -f -a "quicknet\t''
default\t''"
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l seed-from -d 'Draw from another future public value, described here' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l seed-digits -d 'That value is exactly so many digits, with nothing between them' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l skip -d 'Leave out this many lines at the top, such as a title' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l skip-last -d 'Leave out this many rows at the end, such as a note' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l sheet -d 'The sheet of a workbook: its name, or its number from 1' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l delimiter -d 'The table\'s separator, if it is unclear: one character, or tab' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l at-most -d 'Give all there are if there are too few'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l ordered -d 'Give the picks in the order in which they were drawn, not the file\'s'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l replace -d 'Put each pick back, so that it can come again'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l systematic -d 'Pick at a fixed interval from a random start'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l chances -d 'Add each pick\'s chance and design weight'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l keep-case -d 'Tell values apart that differ only in case'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l ignore-unmatched -d 'Allow exclusions that match no record, as in a standing list'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l count-records -d 'Places and shares count records, not clusters, and a cluster may lie in several strata'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l allow-duplicates -d 'Allow records that are equal but for case or outer spaces; one person can then win twice'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l allow-past -d 'Allow a round that is already due, for a rehearsal'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l header -d 'The first row names the columns: print it again, and do not count it'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l no-header -d 'The first row is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l csv -d 'Read a table, whatever the file is called'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l jsonl -d 'Read JSON Lines, whose top-level keys are the columns'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l lines -d 'Read a record from each line that is not blank'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l every-line -d 'Read every line as a record, blank ones too; only LF ends one'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l quotes -d 'A quoted cell may span lines, even ones that look like rows'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l no-quotes -d 'A quote is a character like any other'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l keep-total -d 'A row that looks like a total is a record like the others'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l allow-short-rows -d 'A row of one cell is a record whose other cells are empty'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -l json -d 'Print the outcome, or the problem, as one JSON object'
complete -c entropool -n "__fish_entropool_using_subcommand commit" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand inspect" -l plan-digest -d 'The digest that was published before the draw' -r
complete -c entropool -n "__fish_entropool_using_subcommand inspect" -l find -d 'Look for this entry: a name, an address, any cell of it, or the id that a sealed list hides' -r
complete -c entropool -n "__fish_entropool_using_subcommand inspect" -l code -d 'The code on your receipt, for a sealed list' -r
complete -c entropool -n "__fish_entropool_using_subcommand inspect" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand inspect" -l json -d 'Print the outcome, or the problem, as one JSON object'
complete -c entropool -n "__fish_entropool_using_subcommand inspect" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand draw" -s o -l output -d 'Write the result, which verify checks, to this file' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l table -d 'Also write the outcome as a table with ranks, such as winners.csv or winners.xlsx' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l beacon -d 'The round as drand serves it' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l seed -d 'The public value, for a plan that does not use drand' -r
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l receipts -d 'Show who the entries of a sealed list are, from the receipts that seal wrote' -r -F
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l positions -d 'Print only the record numbers, from 1'
complete -c entropool -n "__fish_entropool_using_subcommand draw" -l json -d 'Print the outcome, or the problem, as one JSON object'
complete -c entropool -n "__fish_entropool_using_subcommand draw" -s h -l help -d 'Print help'
complete -c entropool -n "__fish_entropool_using_subcommand verify" -l seed -d 'The real public value, to compare with the result\'s' -r
complete -c entropool -n "__fish_entropool_using_subcommand verify" -l plan-digest -d 'The digest that was published before the draw' -r
complete -c entropool -n "__fish_entropool_using_subcommand verify" -l find -d 'Look for this entry: a name, an address, any cell of it, or the id that a sealed list hides' -r
complete -c entropool -n "__fish_entropool_using_subcommand verify" -l code -d 'The code on your receipt, for a sealed list' -r
complete -c entropool -n "__fish_entropool_using_subcommand verify" -l encoding -d 'The list\'s encoding, if it is not UTF-8, UTF-16 or Windows-1252' -r
complete -c entropool -n "__fish_entropool_using_subcommand verify" -l json -d 'Print the outcome, or the problem, as one JSON object'
complete -c entropool -n "__fish_entropool_using_subcommand verify" -s h -l help -d 'Print help'
