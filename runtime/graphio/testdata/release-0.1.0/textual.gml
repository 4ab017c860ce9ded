graph [
  directed 0
  node [ id 0 label "7" labelIsText 1 ]
  node [ id 1 label "8" ]
  edge [ source 0 target 1 ]
]
