(* Keeping an image compact.  Cells never move, so the few conses that outlive a loadup would hold on
   to all the pages of its garbage.  While \LOWLISTS is true the kernel takes list pages from the bottom
   of the heap, away from everything else, and what is to stay is copied into cells reserved at the top.)

(GLOBALVARS \LOWLISTS \SPARECELLS \LOWESTSPARE \OBLIST \DIALECT)
(SPECVARS \PACKED)

(DEFINEQ

(\PACK.COPY
  (LAMBDA (X)
    (* A copy of a constant, in the reserved cells.)
    (COND ((LISTP X) (LET ((CELL (\PACK.CELL)))
                       (RPLACA CELL (\PACK.COPY (CAR X)))
                       (RPLACD CELL (\PACK.COPY (CDR X)))))
          (T X))))

(\PACK.CELL
  (LAMBDA NIL
    (PROG1 (OR \SPARECELLS (CONS))
           (SETQ \SPARECELLS (CDR \SPARECELLS)))))

(\PACK.END
  (LAMBDA NIL
    (* Move up every cons that the atoms lead to, and give back the cells that are left.)
    (COND (\LOWLISTS (LET ((\PACKED (LIST (HARRAY 20000))))
                       (MAPATOMS (FUNCTION \PACK.ATOM))
                       (AND (BOUNDP '\DIALECT) (LET ((\OBLIST \DIALECT)) (MAPATOMS (FUNCTION \PACK.ATOM)))))
                     (SETQ \LOWLISTS (SETQ \SPARECELLS NIL))
                     (\VALUES NIL) (* The kernel keeps the last list of values.)
                     (RECLAIM)))))

(\PACK.ATOM
  (LAMBDA (ATOM)
    (COND ((NOT (MEMB ATOM '(NIL T \PACKED \SPARECELLS \OBLIST \DIALECT)))
           (LET ((VALUE (GETTOPVAL ATOM)) (DEF (FGETD ATOM)))
             (OR (EQ VALUE (SETQ VALUE (\PACK.MOVE VALUE))) (SETTOPVAL ATOM VALUE))
             (SETPROPLIST ATOM (\PACK.MOVE (GETPROPLIST ATOM)))
             (COND ((LISTP DEF) (PUTD ATOM (\PACK.MOVE DEF)))
                   ((SWPARRAYP DEF) (\PUTPTR DEF 2 (\PACK.MOVE (\GETPTR DEF 2))))))))))

(\PACK.MOVE
  (LAMBDA (X)
    (* X, or its copy if it is a cons below the reserved ones; and so for its parts.  \PACKED has what is
       done.)
    (COND ((NOT (OR (LISTP X) (ARRAYP X))) X)
          ((GETHASH X \PACKED))
          ((LISTP X) (LET ((CELL (COND ((ILESSP (LOC X) \LOWESTSPARE) (\PACK.CELL)) (T X))))
                       (PUTHASH X CELL \PACKED)
                       (RPLACA CELL (\PACK.MOVE (CAR X)))
                       (RPLACD CELL (\PACK.MOVE (CDR X)))))
          (T (PUTHASH X X \PACKED)
             (RPTQ (ARRAYSIZE X)
                   (LET ((N (IPLUS RPTN -1 (ARRAYORIG X))))
                     (AND (LISTP (ELT X N)) (SETA X N (\PACK.MOVE (ELT X N))))
                     (AND (LISTP (ELTD X N)) (SETD X N (\PACK.MOVE (ELTD X N))))))
             X)))))
STOP
