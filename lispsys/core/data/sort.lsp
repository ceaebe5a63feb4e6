(* Sorting, by merging. The comparison is a function that is true if its first
   argument belongs before its second; NIL stands for ALPHORDER, and T for
   ALPHORDER of the CARs.)

(\NOSWAPFNS \SORTFIRST \MERGE)
(\UNCHECKEDFNS \MERGE)

(DEFINEQ

(SORT
  (LAMBDA (DATA COMPAREFN)
    (* Puts the elements of DATA in order, in the same conses. The work is done
       on a copy, so an error or an interrupt leaves DATA as it was.)
    (PROG ((TAIL DATA) SORTED)
           (COND ((NULL DATA) (RETURN NIL))
                 ((NLISTP DATA) (RETURN (ERROR "DATA NOT LIST:" DATA))))
           (SETQ SORTED (\SORTFIRST (LIST DATA) (LENGTH DATA) COMPAREFN))
      NEXT (COND ((NULL SORTED) (RETURN DATA)))
           (FRPLACA TAIL (CAR SORTED))
           (SETQ TAIL (CDR TAIL))
           (SETQ SORTED (CDR SORTED))
           (GO NEXT))))

(\SORTFIRST
  (LAMBDA (PTR N COMPAREFN)
    (* A new, sorted list of the first N elements of the CAR of PTR, which is
       advanced past them.)
    (COND ((EQ N 1) (PROG1 (LIST (CAAR PTR)) (FRPLACA PTR (CDAR PTR))))
          (T (\MERGE (\SORTFIRST PTR (LRSH (ADD1 N) 1) COMPAREFN)
                     (\SORTFIRST PTR (LRSH N 1) COMPAREFN)
                     COMPAREFN PTR)))))

(\MERGE
  (LAMBDA (A B COMPAREFN PTR)
    (* Merges two lists that are not empty, by changing their CDRs. The result
       hangs from the CDR of the cons PTR while it grows.)
    (PROG ((END PTR))
      NEXT (COND ((COND ((NULL COMPAREFN) (ALPHORDER (CAR A) (CAR B)))
                        ((EQ COMPAREFN T) (ALPHORDER (CAR (LISTP (CAR A))) (CAR (LISTP (CAR B)))))
                        (T (APPLY* COMPAREFN (CAR A) (CAR B))))
                  (FRPLACD END A)
                  (COND ((SETQ A (CDR (SETQ END A))) (GO NEXT)))
                  (FRPLACD END B))
                 (T (FRPLACD END B)
                    (COND ((SETQ B (CDR (SETQ END B))) (GO NEXT)))
                    (FRPLACD END A)))
           (RETURN (CDR PTR)))))

(MERGE
  (LAMBDA (A B COMPAREFN)
    (* Merges two sorted lists. Afterwards both are the whole.)
    (COND ((NULL A) B)
          ((NULL B) A)
          ((NLISTP A) (MERGE (\ERROR ER.LIST A) B COMPAREFN))
          ((NLISTP B) (MERGE A (\ERROR ER.LIST B) COMPAREFN))
          (T (RPLNODE2 B (RPLNODE2 A (\MERGERUNS A B COMPAREFN)))
             A))))

(\MERGERUNS
  (LAMBDA (A B COMPAREFN)
    (* A new list. It keeps to one of the two for as long as the comparison lets it, which decides ties.)
    (PROG (RESULT)
      NEXT (OR (COND ((NULL COMPAREFN) (ALPHORDER (CAR A) (CAR B)))
                     ((EQ COMPAREFN T) (ALPHORDER (CAR (LISTP (CAR A))) (CAR (LISTP (CAR B)))))
                     (T (APPLY* COMPAREFN (CAR A) (CAR B))))
               (SETQ A (PROG1 B (SETQ B A))))
           (SETQ RESULT (CONS (CAR A) RESULT))
           (AND (LISTP (SETQ A (CDR A))) (GO NEXT))
           (RETURN (NCONC (DREVERSE RESULT) (APPEND B NIL))))))
)
STOP
