(* Computations to be interrupted.  (TRIAL 'NAME) waits for a key, runs one, and waits for another key.)

(SETQ V 'TOP)
(SETQ W 'TOP)

(DEFINEQ

(TRIAL
  (LAMBDA (SAMPLE)
    (SETQ SERVED 0)
    (SETQ RESULT 'ABANDONED)
    (SETQ KEPT (LIST (CONCAT "kept " "text") (ARRAY 2 1 7) 1.5))
    (CONCAT KEPT)
    (RECLAIM)
    (NLSETQ (SETQ RESULT (BETWEENKEYS SAMPLE)))
    'ENDED))

(BETWEENKEYS
  (LAMBDA (SAMPLE)
    (\JSYS 73Q)
    (PROG1 (APPLY* SAMPLE) (\JSYS 73Q) (SAFEPOINT))))

(SAFEPOINT (LAMBDA NIL (PROG NIL)))

(MEDDLE
  (LAMBDA NIL
    (* The interrupt that resumes: it binds, allocates, moves the cells, and takes a page of the buffer.)
    (PROG ((V (LIST (CONCAT V W) 2.5 (ARRAY 9))) (W (STKNTH -1)))
      (\GCMOVE)
      (RIVAL 0)
      (SETQ SERVED (ADD1 SERVED)))))

(VERDICT
  (LAMBDA (SAMPLE)
    (LIST (\CHECKHEAP) V W SERVED
          (AND (EQUAL (CAR KEPT) "kept text") (EQ (ELT (CADR KEPT) 2) 7) (EQP (CADDR KEPT) 1.5))
          (EQUAL (APPLY* SAMPLE) (GETPROP SAMPLE 'ANSWER))
          (OR (EQUAL RESULT (GETPROP SAMPLE 'ANSWER)) RESULT))))

(ALLOCATING
  (LAMBDA NIL
    (PROG ((V (ARRAY 2)))
      (SETA V 1 (CONCAT "a" (CAR KEPT)))
      (RETURN (LIST (ELT V 1) (IPLUS 100000 (LENGTH KEPT)) (FTIMES 2.0 (CADDR KEPT))
                    (NCHARS (PACK* 'Q (CAR KEPT))) (NCONC1 (REVERSE '(B A)) 'C))))))

(BINDING
  (LAMBDA NIL
    (PROG ((V 1) (W 2))
      (RETURN (LIST (INTERPRETED 3 4) (COMPILED 5 6) (SPREADING 7 8) (LEAVING 9) V W)))))

(INTERPRETED (LAMBDA (V W) (MAPCAR (LIST V W) '(LAMBDA (V) (IPLUS V W)))))
(COMPILED (LAMBDA (V W) (PROG ((W (CONS V W)) (V (CONS W V))) (RETURN (CONS V W)))))
(SPREADING (LAMBDA V (LIST (ARG V 2) V)))
(LEAVING (LAMBDA (W) (RETFROM 'LEAVING (LIST V W))))

(SWAPPING (LAMBDA NIL (CONS (SWAPPED 2) (SWAPPED 1))))
(SWAPPED (LAMBDA (V) (COND ((ZEROP V) NIL) (T (CONS (RIVAL (SUB1 V)) V)))))
(RIVAL (LAMBDA (W) (LIST (SWAPPED W) W)))

(SWITCHING
  (LAMBDA NIL
    (PROG ((V 1) (W (GENERATOR (PRODUCING 2))))
      (RETURN (LIST (GENERATE W) V (GENERATE W) V)))))

(PRODUCING (LAMBDA (V) (PRODUCE V) (PRODUCE (ADD1 V))))

(COLLECTING
  (LAMBDA NIL
    (PROG ((V (LIST (CONCAT "a" "b") 2.5)))
      (RECLAIM)
      (RETURN V))))

(MOVING
  (LAMBDA NIL
    (PROG ((V (LIST (CONCAT "a" "b") 2.5)) (W (HARRAY 3)))
      (PUTHASH V (LIST 'LINKED) W)
      (\GCMOVE)
      (RETURN (APPEND (GETHASH V W) V)))))
)

(DEFLIST '((ALLOCATING ("akept text" 100003 3.0 10 (A B C)))
           (BINDING ((7 8) ((6 . 5) 5 . 6) (8 2) (1 9) 1 2))
           (SWAPPING (((((NIL 0) . 1) 1) . 2) (NIL 0) . 1))
           (SWITCHING (2 1 3 1))
           (COLLECTING ("ab" 2.5))
           (MOVING (LINKED "ab" 2.5)))
         'ANSWER)

(GCGAG NIL)
(INTERRUPTCHAR 6 '(MEDDLE))
(INTERRUPTCHAR 7 '(MEDDLE))
(MAPC '(BETWEENKEYS COMPILED SPREADING SWAPPED RIVAL) '(LAMBDA (FN) (\COMPILE.DEFINE FN (GETD FN))))

(* The two swapped functions get the same page of the buffer, so that each call and return maps it anew.)
(SETSBSIZE 1)
(PUTD 'SWAPPED (\SWAPOUT (GETD 'SWAPPED)))
(RPTQ 40 (\SWAPOUT (GETD 'COMPILED)))
(PUTD 'RIVAL (\SWAPOUT (GETD 'RIVAL)))
STOP
