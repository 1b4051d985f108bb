#import "parts/keel.typ": check

#check(0)
