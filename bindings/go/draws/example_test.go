package draws_test

import (
	"fmt"
	"log"
	"strings"

	"entropool"
	"entropool/draws"
)

func Example() {
	pool, err := entropool.NewHashed("7", 0)
	if err != nil {
		log.Fatal(err)
	}
	defer pool.Close()
	list, err := draws.Read("tickets.csv", strings.NewReader("name,tickets\nAsh,3\nElm,1\nFir,2\nOak,5\n"))
	if err != nil {
		log.Fatal(err)
	}
	defer list.Close()

	outcome, err := draws.Sample(pool, list, draws.Options{
		Count:    draws.Exactly(2),
		Reserves: draws.UpTo(1),
		Weight:   "tickets",
	})
	if err != nil {
		log.Fatal(err)
	}
	defer outcome.Close()
	rows, err := outcome.Write(draws.Rows, draws.Text)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", rows.Bytes)
	// Output:
	// name,tickets,rank,status
	// Fir,2,1,winner
	// Ash,3,2,winner
	// Elm,1,3,reserve
}
