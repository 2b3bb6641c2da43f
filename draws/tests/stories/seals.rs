//! Sealed lists, their receipts, and finding one's own entry.

use entropool_draws::text::shown;
use entropool_draws::{Drawn, Options, Result, Sealed, seal_with, verify};

use super::public::{draw, plan, result};
use super::{
    Command, ENTRANTS, file, messages, options, options_for, pool, refusal, rows, stories,
    transcript,
};

const PEOPLE: &str =
    "mail,site,note\na@x.org,n,\"two\nlines\"\nb@x.org,n,=1\nA@X.org,s,b@x.org\nа@x.org,N,\n";
const JSON_LINES: &str = "{\"mail\": \"a\", \"entry\": 1}\n{\"mail\": \"b\"}\n";

fn sealed(list: &str, id: &str, keep: &[&str]) -> Result<Sealed> {
    seal_with(file(list), &options_for(list, "")?.id(id).keep(keep), &mut pool("codes"))
}

fn lines_found(list: &str, rules: &str, case: &str) -> Result<Vec<String>> {
    let checked = verify(file(&result(list, rules)), file(list), &options(case)?)?;
    let found = checked.found()?.unwrap();
    assert_eq!(found.problem.is_some(), found.count == 0);
    Ok(found.lines(&Command))
}

fn found(list: &str, rules: &str, cases: &str) -> String {
    transcript(cases.lines(), |case| {
        lines_found(list, rules, case).map_or_else(refusal, |lines| lines.join("\n"))
    })
}

fn seal_story(list: &str, cases: &[&str]) -> String {
    transcript(cases.iter().copied(), |case| {
        let columns = Vec::from_iter(case.split(' '));
        sealed(list, columns[0], &columns[1..]).map_or_else(refusal, |sealed| {
            let warnings =
                String::from_iter(messages(&sealed.warnings).into_iter().map(|line| line + "\n"));
            format!(
                "{}{warnings}{} records, {} entries",
                sealed.list, sealed.records, sealed.people
            )
        })
    })
}

fn private_rows(drawn: Drawn) -> Result<String> {
    let row = |entry| Ok(format!("{:?}\n", shown(&drawn.private_row(&entry)?.unwrap())));
    drawn.outcome().entries()?.map(row).collect()
}

fn winners(list: &str, receipts: impl Fn(String) -> String) -> String {
    let sealed = sealed(list, "mail", &[]).unwrap();
    let made = plan(&sealed.list, "--allow-duplicates --count 100%").unwrap();
    let asked = Options::new().seed("1234").receipts(file(&receipts(sealed.receipts)));
    draw(&made, &sealed.list, &asked).and_then(private_rows).unwrap_or_else(refusal)
}

stories! {
    seals: seal_story(PEOPLE, &["mail", "mail site", "mail note", "mail mail", "note"])
        + &seal_story(JSON_LINES, &["mail entry", "mail other"])
        + &seal_story("id,site\n1,n\n2,n\n", &["id site"]);
    receipts: sealed(PEOPLE, "mail", &[]).unwrap().receipts
        + &winners(PEOPLE, |text| text)
        + &winners(JSON_LINES, |text| text)
        + &winners("mail,note\n\"{a\",entry\nb,ABCD-EFGH-JKMN-PQRS\n", |text| text)
        + &winners("mail,note\n{a,\"entry\nb\"\n", |text| text)
        + &winners("mail,note\na,\"b\nc\"\n", |text| text.split_once('\n').unwrap().1.into())
        + &winners(PEOPLE, |text| text.replace('0', "1"));
    finding_an_entry: found(ENTRANTS, r#"--count 9 --once-per family --exclude ["20"]"#, r#"
        --find ASH
        --find elm
        --find oak
        --find holly
        --find 2,Birch,south,district,4,75
        --find nobody
        --find [" "]
        --find Ash --code 7KQF-29XM-C4TB-W8HD
        --find Ash --code 7KQF-29XM-C4TB-W8HU
        --find Ash --code 7KQF"#)
        + &found(ENTRANTS, "--count 9 --weight tickets", "--find birch")
        + &found(ENTRANTS, "--count 9 --weight tickets --once-per family", "--find birch")
        + &found(ENTRANTS, r#"--groups 2 --exclude ["2"]"#, "--find birch");
    finding_a_sealed_entry: {
        let sealed = sealed(PEOPLE, "mail", &["site"]).unwrap();
        let code = sealed.receipts.lines().nth(3).unwrap().split(',').nth(3).unwrap();
        let cases = format!("--find b@x.org\n--find B@x.org --code {code}\n--find a@x.org --code {code}");
        found(&sealed.list, "", &cases) + &found("entry,x\n1,2\n", "", "--find 3")
    };
}

#[test]
fn a_hundred_records_are_shown_and_the_rest_counted() {
    let last_line = |count| {
        let list = rows("id,name", count, |row| format!("p{row},x"));
        lines_found(&list, "", "--find x").unwrap().pop().unwrap()
    };
    assert!(last_line(100).contains("record 100") && last_line(103).contains("and 3 more"));
}
