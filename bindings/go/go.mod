module entropool

go 1.22
