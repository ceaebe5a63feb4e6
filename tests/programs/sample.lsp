(* The source of sample-1.com, which the first release compiled.  Every later release must load that file,
   so never compile it again.  It is part of sample-2.com too.  Between them these functions use
   the kernel routines and layout constants that a compiled Interlisp file can name.)

(DEFINEQ

(SAMPLE
  (LAMBDA NIL
    (LIST (NUMBERS 7 100000 2) (LISTS '(A (B) . C) 'ATOM) (KINDS 1 'A "S" 2.5) (MANY 1 2 3 4 5 6 7)
          (QUOTED X Y) (LEAVING '(1 2 3)))))

(NUMBERS
  (LAMBDA (SMALL LARGE TWO)
    (LIST (IPLUS SMALL LARGE -1) (IMINUS (IQUOTIENT LARGE SMALL)) (FTIMES TWO 1.25) (PLUS SMALL 0.5)
          (LIST (ILESSP SMALL LARGE) (IGREATERP LARGE 5))
          (LOC (ASSEMBLE NIL (CQ (VAG SMALL)) (IMUL 1 , = 1000000))))))

(LISTS
  (LAMBDA (L ATOM)
    (PROG ((TABLE (ARRAY 2)))
          (SETA TABLE 2 (CONS (CAADR L) (CDDR L)))
          (RETURN (LIST (ELT TABLE 2) (CAR ATOM) (CDR 5) FREE (APPEND '(1) '(2)))))))

(KINDS
  (LAMBDA N
    (for I to N collect (COND ((FIXP (ARG N I)) 'INTEGER) ((FLOATP (ARG N I)) 'FLOAT) ((LITATOM (ARG N I)) 'NAME)
                              ((OR (NUMBERP (ARG N I)) (ATOM (ARG N I))) 'ATOM) ((STRINGP (ARG N I)) 'TEXT)))))

(MANY
  (LAMBDA (A B C D E F G H)
    (LIST H G F E D C B A)))

(QUOTED
  (NLAMBDA ARGS
    ARGS))

(LEAVING
  (LAMBDA (L)
    (PROG NIL
          (NLSETQ (ERROR!))
          (APPLY* (FUNCTION (LAMBDA NIL (RETURN (MAPCAR L (FUNCTION ADD1))))))))))

(RPAQQ FREE SET)
STOP
