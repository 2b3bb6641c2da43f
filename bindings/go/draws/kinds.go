// Code generated from the table of options by `make header`. DO NOT EDIT.

//go:build cgo

package draws

// Kind is what a [Problem] is. Each keeps its meaning, and later releases add more.
type Kind string

const (
	// There is no such option, or the job does not take it.
	KindUnknownOption Kind = "unknown-option"
	// An option or an argument has a value that it cannot have.
	KindBadValue Kind = "bad-value"
	// Two options do not go together, or one does not go with the list.
	KindConflict Kind = "conflict"
	// An option is needed, and is not given.
	KindMissingOption Kind = "missing-option"
	// Something is past a stated limit.
	KindTooLarge Kind = "too-large"
	// A file cannot be read, or is damaged.
	KindUnreadable Kind = "unreadable"
	// The output cannot be written.
	KindUnwritable Kind = "unwritable"
	// A file changed while it was being read.
	KindChanged Kind = "changed"
	// The source of randomness ended or failed.
	KindRandomness Kind = "randomness"
	// There is not enough memory.
	KindNoMemory Kind = "no-memory"
	// A list of problems is cut short, and this one counts the others.
	KindMore Kind = "more"
	// The file is not text, a workbook or a compressed file.
	KindNotText Kind = "not-text"
	// The text is not in the encoding that it was taken to have.
	KindEncoding Kind = "encoding"
	// The list could be read as lines or in another way.
	KindUnclearFormat Kind = "unclear-format"
	// The table could have either of two separators.
	KindUnclearDelimiter Kind = "unclear-delimiter"
	// Quotes join rows, or are not closed.
	KindUnclearQuotes Kind = "unclear-quotes"
	// The first row could be a header or a record.
	KindUnclearHeader Kind = "unclear-header"
	// A row looks like part of the header, or repeats it.
	KindExtraHeader Kind = "extra-header"
	// The files of one list have different headers.
	KindHeadersDiffer Kind = "headers-differ"
	// The first row looks like a title.
	KindTitle Kind = "title"
	// The last rows look like a note.
	KindFooter Kind = "footer"
	// A row looks like a total.
	KindTotal Kind = "total"
	// A row has one cell in a wider table.
	KindShortRow Kind = "short-row"
	// A row has more cells than the table has columns.
	KindLongRow Kind = "long-row"
	// JSON does not have one object on each line.
	KindNotJSONLines Kind = "not-json-lines"
	// A record of JSON Lines has a key twice.
	KindDoubledKey Kind = "doubled-key"
	// Blank lines stand amid the records.
	KindBlankLines Kind = "blank-lines"
	// The lines end in different ways.
	KindMixedLineEnds Kind = "mixed-line-ends"
	// Several sheets of the workbook hold data.
	KindUnclearSheet Kind = "unclear-sheet"
	// The workbook has no such sheet, or none with data.
	KindNoSuchSheet Kind = "no-such-sheet"
	// A hidden sheet, row or column is read.
	KindHiddenCells Kind = "hidden-cells"
	// Merged cells can be read in more than one way.
	KindMergedCells Kind = "merged-cells"
	// A formula has no stored value.
	KindFormula Kind = "formula"
	// The list has no such column.
	KindNoSuchColumn Kind = "no-such-column"
	// Several columns have one name.
	KindUnclearColumn Kind = "unclear-column"
	// A cell that the rules read is empty.
	KindEmptyCell Kind = "empty-cell"
	// A cell is not a number that the rules can use.
	KindNotANumber Kind = "not-a-number"
	// A cell is not a chance, which is above 0 and at most 1.
	KindNotAChance Kind = "not-a-chance"
	// A weight or a size is below zero.
	KindNegativeNumber Kind = "negative-number"
	// A number such as 1,234 has two readings.
	KindUnclearDecimal Kind = "unclear-decimal"
	// A column has several currencies.
	KindMixedCurrencies Kind = "mixed-currencies"
	// The sizes had to be rounded.
	KindRounded Kind = "rounded"
	// A text has a character that cannot be kept or compared for good.
	KindUnfitText Kind = "unfit-text"
	// Several spellings count as one key.
	KindMergedSpellings Kind = "merged-spellings"
	// Texts look alike, and count as different.
	KindLookAlikes Kind = "look-alikes"
	// A text is not what it looks like.
	KindDisguised Kind = "disguised"
	// Records are the same, or share a key that must be unique.
	KindDuplicates Kind = "duplicates"
	// There are too few records for the rules.
	KindTooFew Kind = "too-few"
	// The sizes of the groups do not add up to the list.
	KindSizesDiffer Kind = "sizes-differ"
	// The groups do not all have the same chance.
	KindUnequalChances Kind = "unequal-chances"
	// A group got no record.
	KindEmptyGroup Kind = "empty-group"
	// A stratum got no place, or can get none.
	KindNoPlace Kind = "no-place"
	// Places stayed empty, since no cluster that waits fits into them.
	KindEmptyPlaces Kind = "empty-places"
	// Places were added, to admit whole clusters.
	KindAddedPlaces Kind = "added-places"
	// A cluster can never get in.
	KindNeverFits Kind = "never-fits"
	// A cluster weighs 0, though one of its records does not.
	KindLostTickets Kind = "lost-tickets"
	// Records name no cluster, so each is one by itself.
	KindLoneRecords Kind = "lone-records"
	// Several records are one cluster by a key such as `n/a`.
	KindPlaceholderKey Kind = "placeholder-key"
	// A group lacks a stratum, or is far from its share of the records.
	KindUnbalanced Kind = "unbalanced"
	// The list has the design weights of an earlier stage, which could be taken for the new ones.
	KindEarlierWeights Kind = "earlier-weights"
	// No record has the value of a condition.
	KindUnmatchedCondition Kind = "unmatched-condition"
	// A quota is missing, given twice, or not a number of places.
	KindBadQuota Kind = "bad-quota"
	// The records of one cluster or entrant differ in their stratum or tier.
	KindMixedUnit Kind = "mixed-unit"
	// A record's tier is not among those that are named.
	KindUnknownTier Kind = "unknown-tier"
	// A tier is not a plain number.
	KindOddTier Kind = "odd-tier"
	// A tier has no records.
	KindEmptyTier Kind = "empty-tier"
	// An exclusion matches no record, or a file of them is empty.
	KindUnmatchedExclusion Kind = "unmatched-exclusion"
	// An exclusion leaves out several records.
	KindWideExclusion Kind = "wide-exclusion"
	// A record takes part, though it looks like an exclusion.
	KindNearExclusion Kind = "near-exclusion"
	// The reserves of an earlier result are not left out with its winners.
	KindReservesTakePart Kind = "reserves-take-part"
	// Records share an id, and may be different people.
	KindNamesakes Kind = "namesakes"
	// Something private would be published.
	KindPrivateText Kind = "private-text"
	// The public columns of a sealed list could tell who someone is.
	KindIdentifying Kind = "identifying"
	// One person has several records, and could win with each.
	KindCanWinTwice Kind = "can-win-twice"
	// The plan has no title, so it is not independent of others on its round.
	KindNoTitle Kind = "no-title"
	// Whoever types the seed has a choice of spellings.
	KindFreeSeed Kind = "free-seed"
	// A plan of version 1 does not cover the header or the encoding.
	KindPlanVersion1 Kind = "plan-version-1"
	// Only the very file of the plan is sure to verify.
	KindKeepTheFile Kind = "keep-the-file"
	// The round is already due.
	KindRoundIsPast Kind = "round-is-past"
	// The draw needs its round of drand.
	KindBeaconNeeded Kind = "beacon-needed"
	// The draw needs its public seed.
	KindSeedNeeded Kind = "seed-needed"
	// The round is not the plan's, or its signature does not hold.
	KindBadBeacon Kind = "bad-beacon"
	// The seed is not of the form that the plan asks for.
	KindBadSeed Kind = "bad-seed"
	// A plan or a result is not in its format.
	KindInvalidDocument Kind = "invalid-document"
	// A file is of another kind than is needed, such as a plan for a result.
	KindWrongDocument Kind = "wrong-document"
	// A plan or a result is from a later release.
	KindNewerVersion Kind = "newer-version"
	// The list is not the plan's.
	KindWrongList Kind = "wrong-list"
	// What the plan says of its list is not so.
	KindFalseClaim Kind = "false-claim"
	// What is given as the plan's digest is not a whole digest.
	KindNotADigest Kind = "not-a-digest"
	// The plan has another digest.
	KindWrongDigest Kind = "wrong-digest"
	// The result has another seed.
	KindWrongSeed Kind = "wrong-seed"
	// The result is not what the draw gives.
	KindWrongResult Kind = "wrong-result"
	// The receipts are not those of this list.
	KindWrongReceipts Kind = "wrong-receipts"
	// No check can know whether the seed is the real one, unless that is given.
	KindSeedUnchecked Kind = "seed-unchecked"
	// No check can know whether the list has all who entered, and only real people.
	KindEntrantsUnchecked Kind = "entrants-unchecked"
	// No check can know when the plan was published.
	KindTimeUnchecked Kind = "time-unchecked"
	// The entry is not on the list.
	KindNotFound Kind = "not-found"
	// The list is sealed, so finding an entry takes its code.
	KindCodeNeeded Kind = "code-needed"
	// What is given as a code is none.
	KindBadCode Kind = "bad-code"
	// No entry of the sealed list has this id with this code.
	KindWrongCode Kind = "wrong-code"
	// The library has a bug.
	KindInternal Kind = "internal"
)
