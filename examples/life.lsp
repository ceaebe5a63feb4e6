(* Conway's Life, in CLISP. Try (LIFE GLIDER 8) or (LIFE RPENTOMINO 40).
   A colony is a list of cells, and the plane has no edge.)

(RECORD CELL (ROW . COLUMN))

(RPAQQ GLIDER ((0 . 1) (1 . 2) (2 . 0) (2 . 1) (2 . 2)))
(RPAQQ RPENTOMINO ((0 . 1) (0 . 2) (1 . 0) (1 . 1) (2 . 1)))

(DEFINEQ

(NEIGHBOURS
  (LAMBDA (CELL)
    (for DOWN from -1 to 1
       join (for ACROSS from -1 to 1 unless DOWN=0 and ACROSS=0
               collect (create CELL ROW _ CELL:ROW+DOWN COLUMN _ CELL:COLUMN+ACROSS)))))

(GENERATION
  (LAMBDA (COLONY)
    (* Each living cell votes for its neighbours. Three votes make a cell live, and two keep it alive.)
    (bind VOTES TALLY for CELL in (MAPCONC COLONY (FUNCTION NEIGHBOURS))
       do (if TALLY_(SASSOC CELL VOTES) then (add (CDR TALLY) 1) else (push VOTES (CONS CELL 1)))
       finally (RETURN (for TALLY in VOTES when TALLY::1=3 or TALLY::1=2 and (MEMBER TALLY:1 COLONY)
                          collect TALLY:1)))))

(SHOWCOLONY
  (LAMBDA (COLONY)
    (LET ((ROWS (for CELL in COLONY collect CELL:ROW))
          (COLUMNS (for CELL in COLONY collect CELL:COLUMN)))
      (for ROW from (APPLY 'IMIN ROWS) to (APPLY 'IMAX ROWS)
         do (for COLUMN from (APPLY 'IMIN COLUMNS) to (APPLY 'IMAX COLUMNS)
               do (PRIN1 (if (MEMBER (CONS ROW COLUMN) COLONY) then "#" else ".")))
            (TERPRI)))))

(LIFE
  (LAMBDA (COLONY GENERATIONS)
    (* Shows each generation, and gives the size of the last.)
    (for N from 1 to GENERATIONS while COLONY_(GENERATION COLONY)
       do (printout T "Generation " N T)
          (SHOWCOLONY COLONY))
    (LENGTH COLONY)))
)
