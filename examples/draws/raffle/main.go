// A service for sealed public raffles. It keeps them in memory, and leaves logging in to a proxy.
//
//	POST /raffles/{name}?winners=3   CSV with the columns email and tickets; returns the secret receipts
//	GET  /raffles/{name}/list        the sealed list, and likewise plan, digest and result
//	POST /raffles/{name}/draw        the form field seed; returns the winners
//	POST /raffles/{name}/verify      a result; returns the digest of its plan
//	POST /raffles/{name}/find        the form fields email and code; returns how that entry fared
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"os"
	"strconv"
	"sync"
	"sync/atomic"

	"entropool/draws"
)

const maxBytes, maxRecords = 8 << 20, 100_000

type raffle struct {
	list, receipts []byte
	promised       *draws.Outcome
	drawn          atomic.Pointer[draws.Outcome]
}

// refusal is the status of a request that the service itself turns down.
type refusal int

func (r refusal) Error() string { return http.StatusText(int(r)) }

var raffles sync.Map

// create seals the entrants, and commits to the sealed list.
func create(request *http.Request) ([]byte, error) {
	name := request.PathValue("name")
	winners, err := strconv.ParseUint(request.URL.Query().Get("winners"), 10, 64)
	if err != nil {
		return nil, refusal(http.StatusBadRequest)
	}
	entrants, err := draws.Read("entrants.csv", request.Body)
	if err != nil {
		return nil, err
	}
	defer entrants.Close()
	sealed, err := draws.Seal(entrants, draws.Options{ID: "email", Keep: []string{"tickets"}, MaxRecords: maxRecords})
	if err != nil {
		return nil, err
	}
	defer sealed.Close()

	entries, err := draws.Read("sealed.csv", bytes.NewReader(sealed.List))
	if err != nil {
		return nil, err
	}
	defer entries.Close()
	promised, err := draws.Commit(entries, draws.Options{
		Title:      name,
		Count:      draws.Exactly(winners),
		Weight:     "tickets",
		OncePer:    "entry",
		SeedFrom:   "twenty dice, rolled on stage",
		SeedDigits: draws.N(20),
	})
	if err != nil {
		return nil, err
	}
	own := &raffle{list: sealed.List, receipts: sealed.Receipts, promised: promised}
	if _, isTaken := raffles.LoadOrStore(name, own); isTaken {
		return nil, refusal(http.StatusConflict)
	}
	return sealed.Receipts, nil
}

func (r *raffle) publish(request *http.Request) ([]byte, error) {
	switch file, drawn := request.PathValue("file"), r.drawn.Load(); {
	case file == "list":
		return r.list, nil
	case file == "plan":
		return r.promised.Plan.Text, nil
	case file == "digest":
		return []byte(r.promised.Plan.Digest), nil
	case file == "result" && drawn != nil:
		return drawn.Result()
	}
	return nil, refusal(http.StatusNotFound)
}

// draw keeps only the first draw, and shows no other.
func (r *raffle) draw(request *http.Request) ([]byte, error) {
	options := draws.Options{Seed: request.PostFormValue("seed"), Receipts: r.receipts}
	drawn, err := draws.Draw(r.promised.Plan.Text, r.list, options)
	if err != nil {
		return nil, err
	} else if !r.drawn.CompareAndSwap(nil, drawn) {
		return nil, errors.Join(refusal(http.StatusConflict), drawn.Close())
	}
	winners, err := drawn.Write(draws.PrivateRows, draws.Text)
	return winners.Bytes, err
}

func (r *raffle) verify(request *http.Request) ([]byte, error) {
	result, err := io.ReadAll(request.Body)
	drawn := r.drawn.Load()
	if err != nil {
		return nil, err
	} else if drawn == nil {
		return nil, refusal(http.StatusConflict)
	}
	checked, err := draws.Verify(result, r.list, draws.Options{PlanDigest: drawn.Plan.Digest, Seed: drawn.Plan.Seed})
	if err != nil {
		return nil, err
	}
	return []byte(checked.Plan.Digest), checked.Close()
}

func (r *raffle) find(request *http.Request) ([]byte, error) {
	outcome := r.drawn.Load()
	if outcome == nil {
		outcome = r.promised
	}
	found, err := outcome.Find(request.PostFormValue("email"), request.PostFormValue("code"))
	if err != nil {
		return nil, err
	} else if found.Problem != nil {
		return nil, found.Problem
	}
	return json.Marshal(found.Matches)
}

func handle(pattern string, answer func(*http.Request) ([]byte, error)) {
	http.HandleFunc(pattern, func(to http.ResponseWriter, request *http.Request) {
		request.Body = http.MaxBytesReader(to, request.Body, maxBytes)
		body, err := answer(request)
		var problem *draws.Problem
		status := refusal(http.StatusBadRequest)
		to.Header().Set("Content-Type", "text/plain; charset=utf-8")
		to.Header().Set("X-Content-Type-Options", "nosniff")
		if errors.As(err, &problem) {
			to.WriteHeader(http.StatusUnprocessableEntity)
			json.NewEncoder(to).Encode(problem)
		} else if err != nil {
			errors.As(err, &status)
			http.Error(to, err.Error(), int(status))
		} else {
			to.Write(body)
		}
	})
}

func handleRaffle(pattern string, answer func(*raffle, *http.Request) ([]byte, error)) {
	handle(pattern, func(request *http.Request) ([]byte, error) {
		if own, isThere := raffles.Load(request.PathValue("name")); isThere {
			return answer(own.(*raffle), request)
		}
		return nil, refusal(http.StatusNotFound)
	})
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("Usage: raffle ADDRESS, such as 127.0.0.1:8080")
	}
	handle("POST /raffles/{name}", create)
	handleRaffle("GET /raffles/{name}/{file}", (*raffle).publish)
	handleRaffle("POST /raffles/{name}/draw", (*raffle).draw)
	handleRaffle("POST /raffles/{name}/verify", (*raffle).verify)
	handleRaffle("POST /raffles/{name}/find", (*raffle).find)
	listener, err := net.Listen("tcp", os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("http://%s\n", listener.Addr())
	log.Fatal(http.Serve(listener, nil))
}
