use entropool_draws::{File, Options, Plan, Pool, Result, commit, draw, inspect, sample, verify};

const TICKETS: &str = "\
email,tickets
ash@example.org,3
elm@example.org,1
fir@example.org,2
oak@example.org,1
";

fn in_private() -> Result {
    let list = File::from_bytes("tickets.csv", TICKETS);
    let rules = Options::new().count(2).weight("tickets").ordered();
    for entry in sample(list, &rules, &mut Pool::hashed("7", 0)?)?.entries()? {
        println!("{}: {}", entry.place(), entry.cells()[0]);
    }
    Ok(())
}

fn in_public() -> Result {
    let list = File::from_bytes("tickets.csv", TICKETS);
    let rules = Options::new().title("Raffle").prizes(["bicycle", "mug"]).weight("tickets");
    let announced = commit(&list, &rules.seed_from("four dice").seed_digits(4))?;

    let plan = Plan::read(File::from_bytes("plan.json", announced.plan().text()))?;
    let published = Options::new().plan_digest(announced.plan().digest());
    println!("{}", inspect(&plan, &list, &published)?.find("Elm@example.org", None)?.matches[0]);

    let result = draw(&plan, &list, &Options::new().seed("3526"))?.result();
    let checked = verify(File::from_bytes("result.json", result), &list, &published)?;
    checked.outcome().entries()?.for_each(|entry| println!("{entry}"));
    Ok(())
}

fn main() -> Result {
    in_private()?;
    in_public()
}
