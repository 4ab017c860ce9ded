graph [
  directed 0
  node [ id 0 label "alone" ]
  node [ id 1 label "Ann Lee" ]
  node [ id 2 label "Jos&#233;" ]
  node [ id 3 label "7" ]
  node [ id 4 label "007" ]
  node [ id 5 label "a, b" ]
  edge [ source 1 target 2 ]
  edge [ source 1 target 5 ]
  edge [ source 2 target 3 ]
  edge [ source 3 target 4 ]
]
