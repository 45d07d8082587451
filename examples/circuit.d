c Delays between four latches. With --owner eve, the value is the slowest loop's mean delay.
p circuit 4 6
a 1 2 30
a 2 3 45
a 3 1 20
a 3 4 10
a 4 2 70
a 4 4 15
