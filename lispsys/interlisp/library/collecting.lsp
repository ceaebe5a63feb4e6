(* Building a list from its front, or in conses that are used again, and keeping one in order.)

(SPECVARS \SCRATCH)
(PUTD 'FRPLNODE (GETD 'RPLNODE))
(PUTD 'FRPLNODE2 (GETD 'RPLNODE2))

(DEFINEQ

(DOCOLLECT
  (LAMBDA (ITEM LST)
    (* Adds ITEM to a ring, which is known by its last cons, and gives the new one.)
    (COND ((NLISTP LST) (FRPLACD (SETQ LST (LIST ITEM)) LST))
          (T (CDR (FRPLACD LST (CONS ITEM (CDR LST))))))))

(ENDCOLLECT
  (LAMBDA (LST TAIL)
    (* Opens such a ring into a list that ends in TAIL.)
    (COND ((NLISTP LST) TAIL)
          (T (PROG1 (CDR LST) (FRPLACD LST TAIL))))))

(SCRATCHLIST
  (NLAMBDA \VALUE
    (* The list of what ADDTOSCRATCHLIST is given while the forms after the first
       are evaluated. It is made of the conses of the value of the first.)
    (PROG ((\SCRATCH (\BEGINSCRATCH (EVAL (CAR \VALUE)))))
          (APPLY 'PROGN (CDR \VALUE))
          (RETURN (\ENDSCRATCH)))))

(\BEGINSCRATCH
  (LAMBDA (LST)
    (* A pair of a cons that heads the spare ones, and the last of them in use.)
    (OR (LISTP LST) (SETQ LST (LIST NIL)))
    (CONS LST LST)))

(ADDTOSCRATCHLIST
  (LAMBDA (VALUE)
    (* Adds VALUE to the list that the innermost SCRATCHLIST is making.)
    (OR (LISTP (CDDR \SCRATCH)) (FRPLACD (CDR \SCRATCH) (LIST NIL)))
    (FRPLACD \SCRATCH (FRPLACA (CDDR \SCRATCH) VALUE))
    VALUE))

(\ENDSCRATCH
  (LAMBDA NIL
    (* Moves the conses in use behind the others, so that they end the list.)
    (PROG ((HEAD (CAR \SCRATCH)) (USED (CDAR \SCRATCH)))
          (AND (EQ HEAD (CDR \SCRATCH)) (RETURN NIL))
          (FRPLACD HEAD (CDDR \SCRATCH))
          (FRPLACD (CDR \SCRATCH) NIL)
          (NCONC HEAD USED)
          (RETURN USED))))

(\REFILL
  (LAMBDA (ITEMS LST)
    (* The list ITEMS, made of the last conses of LST if it has enough.)
    (PROG ((TAIL (NLEFT (OR (LISTP LST) (ERROR "SCRATCHLIST not a list" LST)) (LENGTH ITEMS))))
          (MAP TAIL (FUNCTION (LAMBDA (CELL) (FRPLACA CELL (CAR ITEMS)) (SETQ ITEMS (CDR ITEMS)))))
          (RETURN (OR TAIL ITEMS)))))

(DUNPACK
  (LAMBDA (X SCRATCHLIST FLG RDTBL)
    (* UNPACK into the conses of SCRATCHLIST.)
    (\REFILL (UNPACK X FLG RDTBL) SCRATCHLIST)))

(DCHCON
  (LAMBDA (X SCRATCHLIST FLG RDTBL)
    (* CHCON into the conses of SCRATCHLIST.)
    (\REFILL (CHCON X FLG RDTBL) SCRATCHLIST)))

(MERGEINSERT
  (LAMBDA (NEW LST ONEFLG)
    (* Puts NEW into the partly sorted list LST, in order among the items whose
       names begin most like it. With ONEFLG, not if it is there already.)
    (PROG ((TAIL LST) (BEST -1) N)
           (COND ((NLISTP LST) (RETURN (LIST NEW)))
                 ((AND ONEFLG (MEMBER NEW LST)) (RETURN LST)))
           (MAP LST (FUNCTION (LAMBDA (X)
                      (COND ((IGREATERP (SETQ N (\COMMONSTART NEW (CAR X))) BEST)
                             (SETQ BEST N)
                             (SETQ TAIL X))))))
      NEXT (COND ((ALPHORDER NEW (CAR TAIL)) (SETQ N (CONS NEW (CONS (CAR TAIL) (CDR TAIL)))))
                 ((AND (LISTP (CDR TAIL)) (OR (EQ BEST 0) (ALPHORDER (CAR TAIL) (CADR TAIL))))
                  (SETQ TAIL (CDR TAIL))
                  (GO NEXT))
                 (T (SETQ N (CONS (CAR TAIL) (CONS NEW (CDR TAIL))))))
           (\UNDOABLY 'RPLNODE TAIL (CAR N) (CDR N))
           (RETURN LST))))

(\COMMONSTART
  (LAMBDA (X Y)
    (* How many characters two names begin with alike.)
    (PROG ((N 1))
      NEXT (OR (AND (NTHCHARCODE X N) (EQ (NTHCHARCODE X N) (NTHCHARCODE Y N))) (RETURN (SUB1 N)))
           (SETQ N (ADD1 N))
           (GO NEXT))))
)

(PUTPROP 'SCRATCHLIST 'MACRO
         '((LST . FORMS)
           ((LAMBDA (\SCRATCH) (DECLARE (SPECVARS \SCRATCH)) (PROGN . FORMS) (\ENDSCRATCH))
            (\BEGINSCRATCH LST))))
STOP
