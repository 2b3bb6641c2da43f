//! What a problem or a warning is. A kind keeps its name and its meaning in every release.

macro_rules! kinds {
    ($(#[doc = $meaning:literal] $kind:ident = $name:literal,)*) => {
        /// What a [`Problem`](crate::Problem) is, for a program to act on. Later releases add kinds.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = $meaning] $kind,)*
        }

        impl Kind {
            /// Every kind of this release.
            pub const ALL: &[Self] = &[$(Self::$kind,)*];

            /// What JSON and the other languages call it, such as `"no-such-column"`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => $name,)*
                }
            }

            /// A sentence on what it means.
            pub fn meaning(self) -> &'static str {
                match self {
                    $(Self::$kind => $meaning.trim_ascii(),)*
                }
            }
        }
    };
}

kinds! {
    /// There is no such option, or the job does not take it.
    UnknownOption = "unknown-option",
    /// An option or an argument has a value that it cannot have.
    BadValue = "bad-value",
    /// Two options do not go together, or one does not go with the list.
    Conflict = "conflict",
    /// An option is needed, and is not given.
    MissingOption = "missing-option",
    /// Something is past a stated limit.
    TooLarge = "too-large",
    /// A file cannot be read, or is damaged.
    Unreadable = "unreadable",
    /// The output cannot be written.
    Unwritable = "unwritable",
    /// A file changed while it was being read.
    Changed = "changed",
    /// The source of randomness ended or failed.
    Randomness = "randomness",
    /// There is not enough memory.
    NoMemory = "no-memory",
    /// A list of problems is cut short, and this one counts the others.
    More = "more",

    /// The file is not text, a workbook or a compressed file.
    NotText = "not-text",
    /// The text is not in the encoding that it was taken to have.
    Encoding = "encoding",
    /// The list could be read as lines or in another way.
    UnclearFormat = "unclear-format",
    /// The table could have either of two separators.
    UnclearDelimiter = "unclear-delimiter",
    /// Quotes join rows, or are not closed.
    UnclearQuotes = "unclear-quotes",
    /// The first row could be a header or a record.
    UnclearHeader = "unclear-header",
    /// A row looks like part of the header, or repeats it.
    ExtraHeader = "extra-header",
    /// The files of one list have different headers.
    HeadersDiffer = "headers-differ",
    /// The first row looks like a title.
    Title = "title",
    /// The last rows look like a note.
    Footer = "footer",
    /// A row looks like a total.
    Total = "total",
    /// A row has one cell in a wider table.
    ShortRow = "short-row",
    /// A row has more cells than the table has columns.
    LongRow = "long-row",
    /// JSON does not have one object on each line.
    NotJsonLines = "not-json-lines",
    /// A record of JSON Lines has a key twice.
    DoubledKey = "doubled-key",
    /// Blank lines stand amid the records.
    BlankLines = "blank-lines",
    /// The lines end in different ways.
    MixedLineEnds = "mixed-line-ends",
    /// Several sheets of the workbook hold data.
    UnclearSheet = "unclear-sheet",
    /// The workbook has no such sheet, or none with data.
    NoSuchSheet = "no-such-sheet",
    /// A hidden sheet, row or column is read.
    HiddenCells = "hidden-cells",
    /// Merged cells can be read in more than one way.
    MergedCells = "merged-cells",
    /// A formula has no stored value.
    Formula = "formula",

    /// The list has no such column.
    NoSuchColumn = "no-such-column",
    /// Several columns have one name.
    UnclearColumn = "unclear-column",
    /// A cell that the rules read is empty.
    EmptyCell = "empty-cell",
    /// A cell is not a number that the rules can use.
    NotANumber = "not-a-number",
    /// A cell is not a chance, which is above 0 and at most 1.
    NotAChance = "not-a-chance",
    /// A weight or a size is below zero.
    NegativeNumber = "negative-number",
    /// A number such as 1,234 has two readings.
    UnclearDecimal = "unclear-decimal",
    /// A column has several currencies.
    MixedCurrencies = "mixed-currencies",
    /// The sizes had to be rounded.
    Rounded = "rounded",
    /// A text has a character that cannot be kept or compared for good.
    UnfitText = "unfit-text",
    /// Several spellings count as one key.
    MergedSpellings = "merged-spellings",
    /// Texts look alike, and count as different.
    LookAlikes = "look-alikes",
    /// A text is not what it looks like.
    Disguised = "disguised",
    /// Records are the same, or share a key that must be unique.
    Duplicates = "duplicates",

    /// There are too few records for the rules.
    TooFew = "too-few",
    /// The sizes of the groups do not add up to the list.
    SizesDiffer = "sizes-differ",
    /// The groups do not all have the same chance.
    UnequalChances = "unequal-chances",
    /// A group got no record.
    EmptyGroup = "empty-group",
    /// A stratum got no place, or can get none.
    NoPlace = "no-place",
    /// Places stayed empty, since no cluster that waits fits into them.
    EmptyPlaces = "empty-places",
    /// Places were added, to admit whole clusters.
    AddedPlaces = "added-places",
    /// A cluster can never get in.
    NeverFits = "never-fits",
    /// A cluster weighs 0, though one of its records does not.
    LostTickets = "lost-tickets",
    /// Records name no cluster, so each is one by itself.
    LoneRecords = "lone-records",
    /// Several records are one cluster by a key such as `n/a`.
    PlaceholderKey = "placeholder-key",
    /// A group lacks a stratum, or is far from its share of the records.
    Unbalanced = "unbalanced",
    /// The list has the design weights of an earlier stage, which could be taken for the new ones.
    EarlierWeights = "earlier-weights",
    /// No record has the value of a condition.
    UnmatchedCondition = "unmatched-condition",
    /// A quota is missing, given twice, or not a number of places.
    BadQuota = "bad-quota",
    /// The records of one cluster or entrant differ in their stratum or tier.
    MixedUnit = "mixed-unit",
    /// A record's tier is not among those that are named.
    UnknownTier = "unknown-tier",
    /// A tier is not a plain number.
    OddTier = "odd-tier",
    /// A tier has no records.
    EmptyTier = "empty-tier",
    /// An exclusion matches no record, or a file of them is empty.
    UnmatchedExclusion = "unmatched-exclusion",
    /// An exclusion leaves out several records.
    WideExclusion = "wide-exclusion",
    /// A record takes part, though it looks like an exclusion.
    NearExclusion = "near-exclusion",
    /// The reserves of an earlier result are not left out with its winners.
    ReservesTakePart = "reserves-take-part",

    /// Records share an id, and may be different people.
    Namesakes = "namesakes",
    /// Something private would be published.
    PrivateText = "private-text",
    /// The public columns of a sealed list could tell who someone is.
    Identifying = "identifying",
    /// One person has several records, and could win with each.
    CanWinTwice = "can-win-twice",
    /// The plan has no title, so it is not independent of others on its round.
    NoTitle = "no-title",
    /// Whoever types the seed has a choice of spellings.
    FreeSeed = "free-seed",
    /// A plan of version 1 does not cover the header or the encoding.
    PlanVersion1 = "plan-version-1",
    /// Only the very file of the plan is sure to verify.
    KeepTheFile = "keep-the-file",
    /// The round is already due.
    RoundIsPast = "round-is-past",
    /// The draw needs its round of drand.
    BeaconNeeded = "beacon-needed",
    /// The draw needs its public seed.
    SeedNeeded = "seed-needed",
    /// The round is not the plan's, or its signature does not hold.
    BadBeacon = "bad-beacon",
    /// The seed is not of the form that the plan asks for.
    BadSeed = "bad-seed",
    /// A plan or a result is not in its format.
    InvalidDocument = "invalid-document",
    /// A file is of another kind than is needed, such as a plan for a result.
    WrongDocument = "wrong-document",
    /// A plan or a result is from a later release.
    NewerVersion = "newer-version",
    /// The list is not the plan's.
    WrongList = "wrong-list",
    /// What the plan says of its list is not so.
    FalseClaim = "false-claim",
    /// What is given as the plan's digest is not a whole digest.
    NotADigest = "not-a-digest",
    /// The plan has another digest.
    WrongDigest = "wrong-digest",
    /// The result has another seed.
    WrongSeed = "wrong-seed",
    /// The result is not what the draw gives.
    WrongResult = "wrong-result",
    /// The receipts are not those of this list.
    WrongReceipts = "wrong-receipts",
    /// No check can know whether the seed is the real one, unless that is given.
    SeedUnchecked = "seed-unchecked",
    /// No check can know whether the list has all who entered, and only real people.
    EntrantsUnchecked = "entrants-unchecked",
    /// No check can know when the plan was published.
    TimeUnchecked = "time-unchecked",

    /// The entry is not on the list.
    NotFound = "not-found",
    /// The list is sealed, so finding an entry takes its code.
    CodeNeeded = "code-needed",
    /// What is given as a code is none.
    BadCode = "bad-code",
    /// No entry of the sealed list has this id with this code.
    WrongCode = "wrong-code",
}
