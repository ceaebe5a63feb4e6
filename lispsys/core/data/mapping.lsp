(* The functions that apply a function along a list. Each takes its next tail
   with CDR, or with the function given as its last argument. The variables
   have odd names because, when this file is interpreted, the function that is
   applied can see them.)

(\NOSWAPFNS MAPC MAPCAR MAPCONC SOME EVERY)

(DEFINEQ

(MAP
  (LAMBDA (MAPX MAPFN1 MAPFN2)
    (* Applies MAPFN1 to each tail of MAPX.)
    (PROG NIL
      NEXT (COND ((NLISTP MAPX) (RETURN NIL)))
           (APPLY* MAPFN1 MAPX)
           (SETQ MAPX (COND (MAPFN2 (APPLY* MAPFN2 MAPX)) (T (CDR MAPX))))
           (GO NEXT))))

(MAPC
  (LAMBDA (MAPX MAPFN1 MAPFN2)
    (* Applies MAPFN1 to each element of MAPX.)
    (PROG NIL
      NEXT (COND ((NLISTP MAPX) (RETURN NIL)))
           (APPLY* MAPFN1 (CAR MAPX))
           (SETQ MAPX (COND (MAPFN2 (APPLY* MAPFN2 MAPX)) (T (CDR MAPX))))
           (GO NEXT))))

(MAPLIST
  (LAMBDA (MAPX MAPFN1 MAPFN2)
    (* The list of the values of MAPFN1 for the tails of MAPX.)
    (PROG (MAPL MAPE MAPY)
      NEXT (COND ((NLISTP MAPX) (RETURN MAPL)))
           (SETQ MAPY (LIST (APPLY* MAPFN1 MAPX)))
           (COND (MAPE (FRPLACD MAPE MAPY)) (T (SETQ MAPL MAPY)))
           (SETQ MAPE MAPY)
           (SETQ MAPX (COND (MAPFN2 (APPLY* MAPFN2 MAPX)) (T (CDR MAPX))))
           (GO NEXT))))

(MAPCAR
  (LAMBDA (MAPX MAPFN1 MAPFN2)
    (* The list of the values of MAPFN1 for the elements of MAPX.)
    (PROG (MAPL MAPE MAPY)
      NEXT (COND ((NLISTP MAPX) (RETURN MAPL)))
           (SETQ MAPY (LIST (APPLY* MAPFN1 (CAR MAPX))))
           (COND (MAPE (FRPLACD MAPE MAPY)) (T (SETQ MAPL MAPY)))
           (SETQ MAPE MAPY)
           (SETQ MAPX (COND (MAPFN2 (APPLY* MAPFN2 MAPX)) (T (CDR MAPX))))
           (GO NEXT))))

(\MAPDOTTED
  (LAMBDA (LST FN EXTRA)
    (* MAPCAR that also applies FN to the atom after a dot. FN is given EXTRA as well.)
    (PROG (RESULT)
      NEXT (COND ((NLISTP LST) (RETURN (NCONC (DREVERSE RESULT) (AND LST (APPLY* FN LST EXTRA))))))
           (SETQ RESULT (CONS (APPLY* FN (CAR LST) EXTRA) RESULT))
           (SETQ LST (CDR LST))
           (GO NEXT))))

(MAPCON
  (LAMBDA (MAPX MAPFN1 MAPFN2)
    (* Joins with NCONC the values of MAPFN1 for the tails of MAPX.)
    (PROG (MAPL MAPE MAPY)
      NEXT (COND ((NLISTP MAPX) (RETURN MAPL)))
           (COND ((LISTP (SETQ MAPY (APPLY* MAPFN1 MAPX)))
                  (COND (MAPE (FRPLACD MAPE MAPY)) (T (SETQ MAPL MAPY)))
                  (SETQ MAPE (LAST MAPY))))
           (SETQ MAPX (COND (MAPFN2 (APPLY* MAPFN2 MAPX)) (T (CDR MAPX))))
           (GO NEXT))))

(MAPCONC
  (LAMBDA (MAPX MAPFN1 MAPFN2)
    (* Joins with NCONC the values of MAPFN1 for the elements of MAPX.)
    (PROG (MAPL MAPE MAPY)
      NEXT (COND ((NLISTP MAPX) (RETURN MAPL)))
           (COND ((LISTP (SETQ MAPY (APPLY* MAPFN1 (CAR MAPX))))
                  (COND (MAPE (FRPLACD MAPE MAPY)) (T (SETQ MAPL MAPY)))
                  (SETQ MAPE (LAST MAPY))))
           (SETQ MAPX (COND (MAPFN2 (APPLY* MAPFN2 MAPX)) (T (CDR MAPX))))
           (GO NEXT))))

(SUBSET
  (LAMBDA (MAPX MAPFN1 MAPFN2)
    (* The list of the elements of MAPX for which MAPFN1 is true.)
    (PROG (MAPL)
      NEXT (COND ((NLISTP MAPX) (RETURN (DREVERSE MAPL)))
                 ((APPLY* MAPFN1 (CAR MAPX)) (SETQ MAPL (CONS (CAR MAPX) MAPL))))
           (SETQ MAPX (COND (MAPFN2 (APPLY* MAPFN2 MAPX)) (T (CDR MAPX))))
           (GO NEXT))))

(MAP2C
  (LAMBDA (MAPX MAPY MAPFN1 MAPFN2)
    (* Applies MAPFN1 to the elements of two lists in step, until either ends.)
    (PROG NIL
      NEXT (COND ((OR (NLISTP MAPX) (NLISTP MAPY)) (RETURN NIL)))
           (APPLY* MAPFN1 (CAR MAPX) (CAR MAPY))
           (SETQ MAPX (COND (MAPFN2 (APPLY* MAPFN2 MAPX)) (T (CDR MAPX))))
           (SETQ MAPY (COND (MAPFN2 (APPLY* MAPFN2 MAPY)) (T (CDR MAPY))))
           (GO NEXT))))

(MAP2CAR
  (LAMBDA (MAPX MAPY MAPFN1 MAPFN2)
    (* The list of the values that MAP2C computes.)
    (PROG (MAPL)
      NEXT (COND ((OR (NLISTP MAPX) (NLISTP MAPY)) (RETURN (DREVERSE MAPL))))
           (SETQ MAPL (CONS (APPLY* MAPFN1 (CAR MAPX) (CAR MAPY)) MAPL))
           (SETQ MAPX (COND (MAPFN2 (APPLY* MAPFN2 MAPX)) (T (CDR MAPX))))
           (SETQ MAPY (COND (MAPFN2 (APPLY* MAPFN2 MAPY)) (T (CDR MAPY))))
           (GO NEXT))))

(EVERY
  (LAMBDA (EVERYX EVERYFN1 EVERYFN2)
    (* T if EVERYFN1 is true of every element. It is given the tail as well.)
    (PROG NIL
      NEXT (COND ((NLISTP EVERYX) (RETURN T))
                 ((NULL (APPLY* EVERYFN1 (CAR EVERYX) EVERYX)) (RETURN NIL)))
           (SETQ EVERYX (COND (EVERYFN2 (APPLY* EVERYFN2 EVERYX)) (T (CDR EVERYX))))
           (GO NEXT))))

(SOME
  (LAMBDA (SOMEX SOMEFN1 SOMEFN2)
    (* The first tail with an element of which SOMEFN1 is true. It is given the
       tail as well.)
    (PROG NIL
      NEXT (COND ((NLISTP SOMEX) (RETURN NIL))
                 ((APPLY* SOMEFN1 (CAR SOMEX) SOMEX) (RETURN SOMEX)))
           (SETQ SOMEX (COND (SOMEFN2 (APPLY* SOMEFN2 SOMEX)) (T (CDR SOMEX))))
           (GO NEXT))))

(NOTANY
  (LAMBDA (SOMEX SOMEFN1 SOMEFN2)
    (* T if SOMEFN1 is true of no element.)
    (NOT (SOME SOMEX SOMEFN1 SOMEFN2))))

(NOTEVERY
  (LAMBDA (EVERYX EVERYFN1 EVERYFN2)
    (* T if EVERYFN1 is false of some element.)
    (NOT (EVERY EVERYX EVERYFN1 EVERYFN2))))

(MAPRINT
  (LAMBDA (LST FILE LEFT RIGHT SEP PFN LISPXPRINTFLG)
    (* Prints LEFT, the elements of LST by PFN with SEP between them, and RIGHT.)
    (PROG ((MAPFN1 (COND ((AND LISPXPRINTFLG (GETD 'LISPXPRIN1)) 'LISPXPRIN1) (T 'PRIN1))))
           (AND LEFT (APPLY* MAPFN1 LEFT FILE))
           (COND ((NLISTP LST) (GO DONE)))
      NEXT (APPLY* (OR PFN MAPFN1) (CAR LST) FILE)
           (COND ((LISTP (SETQ LST (CDR LST)))
                  (APPLY* MAPFN1 (OR SEP " ") FILE)
                  (GO NEXT))
                 (LST (APPLY* MAPFN1 " . " FILE)
                      (APPLY* (OR PFN MAPFN1) LST FILE)))
      DONE (AND RIGHT (APPLY* MAPFN1 RIGHT FILE)))))

(NILL
  (LAMBDA X
    (* NIL, whatever the arguments.)
    NIL))

(TRUE
  (LAMBDA X
    (* T, whatever the arguments.)
    T))

(ZERO
  (LAMBDA X
    (* 0, whatever the arguments.)
    0))
)
STOP
