(* More compiled code than the address space holds.  (BUILD n) compiles n large functions.  Every other
   one is swapped at once, and the rest when room runs short.  Each calls the next, so they keep taking one
   another's pages.)

(DEFINEQ

(LINK
  (LAMBDA (I)
    (PACK* 'LINK (IREMAINDER I LINKS))))

(BUILD
  (LAMBDA (N)
    (* The value is the number of words of code.  Each function adds its own number to TOTAL 100 times,
       half before its call and half after; the last call of all applies AT.BOTTOM.)
    (SETQ LINKS N)
    (for I from 0 to (SUB1 N)
       sum (LET ((HALF (for K to 50 collect `(SETQ TOTAL (IPLUS TOTAL (ITIMES ,I ONE))))))
             (\COMPILE.DEFINE (LINK I)
                              `(LAMBDA (DEPTH AT.BOTTOM)
                                 ,@(for K to 20 collect '(SETQ TOTAL (ITIMES TOTAL ONE)))
                                 ,@HALF
                                 (PROG1 (COND ((ZEROP DEPTH) (APPLY* AT.BOTTOM '(REACHED ,I)))
                                              (T (,(LINK (ADD1 I)) (SUB1 DEPTH) AT.BOTTOM)))
                                        ,@HALF)))
             (AND (ODDP I) (MKSWAP (LINK I)))
             (ARRAYSIZE (COND ((SCODEP (LINK I)) (MKUNSWAP (GETD (LINK I)))) (T (GETD (LINK I)))))))))

(DESCEND
  (LAMBDA (DEPTH AT.BOTTOM)
    (LET ((TOTAL 0) (ONE 1))
      (LIST (LINK0 DEPTH AT.BOTTOM) TOTAL))))

(COUNTER
  (LAMBDA (CALLS)
    (* A FUNARG that runs through the chain itself, collects, and counts its calls.)
    (FUNCTION (LAMBDA (MARK)
                (DESCEND LINKS (FUNCTION RECLAIM))
                (CONS (SETQ CALLS (ADD1 CALLS)) MARK))
              (CALLS))))

(BAIL.OUT
  (LAMBDA (MARK)
    (RETFROM 'LINK7 MARK))))

(MAPC '(DESCEND COUNTER) '(LAMBDA (FN) (MKSWAP (\COMPILE.DEFINE FN (GETD FN)))))
STOP
