#import "@local/buoy:0.1.0": moor

Here: #moor(1)
