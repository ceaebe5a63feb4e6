(* With sample.lsp, the source of sample-2.com: (BCOMPL '(SAMPLE.LSP SAMPLE-2.LSP)). Every later release must
   load that file, so never compile it again. These functions use what version 2 added.)

(DEFINEQ

(SAMPLE2
  (LAMBDA NIL
    (LIST (AVERAGE '(1 100000 2.5))
          (LET ((ERRORTYPELST '((10 (RETFROM 'AVERAGE (LIST L COUNT))))))
            (AVERAGE '(1 A)))
          (EDGES 16383 -16384)
          (LINKING 100000)
          (LOADTIMECONSTANT (LIST 'LOADED)))))

(AVERAGE
  (LAMBDA (L)
    (PROG ((SUM 0) (COUNT 0.0))
      NEXT (OR L (RETURN (FQUOTIENT SUM COUNT)))
           (SETQ SUM (PLUS SUM (CAR L)))
           (SETQ COUNT (FPLUS COUNT 1.0))
           (SETQ L (CDR L))
           (GO NEXT))))

(EDGES
  (LAMBDA (HIGH LOW)
    (LIST (ADD1 HIGH) (SUB1 LOW) (LOC (ASSEMBLE NIL (CQ HIGH) (LDTY 1))) (ASSEMBLE NIL (MOVE 1 , KT)))))

(LINKING
  (LAMBDA (N)
    (EDGES (DOWN N) 0)))

(DOWN
  (LAMBDA (N)
    (COND ((ZEROP N) N) (T (DOWN (SUB1 N)))))))

(DECLARE: DONTCOPY (BLOCK: LINKING LINKING DOWN))
STOP
