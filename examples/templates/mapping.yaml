# Describes the layout of load-own-layout.csv.
version: 1
columns: # Each heading, as one that Trimline knows.
  Tag: id
  W1: gross
  W2: ignore
  Stn: destination
  Flag: status
  Bin: ignore
units: { weight: kg } # For figures that name none.
values: { RTG: loaded, BMP: offloaded } # The warehouse's own words.
ignore: [TBA] # These mean an empty cell.
