fn main() -> entropool::Result<()> {
    let mut pool = entropool::Pool::seeded(&std::array::from_fn(|index| index as u8), 11)?;
    let subset = pool.subset(30_000, 20_000)?;
    let first: Vec<_> = subset[..6].iter().map(u64::to_string).collect();
    println!("{} {}", pool.stats().digits_read, first.join(" "));
    Ok(())
}
