(* Hash arrays, which link keys to values by EQ. GETHASH and the search, \PROBE,
   are in the kernel. A hash array has four pointers:

      0  an array of links, with a key as ELT and its value as ELTD
      1  how many links it may hold, which is fewer than that array has room for
      2  how many elements of that array are not free
      3  how it grows, if it does so by itself

   A link that is removed leaves the array itself as its key, so that searches
   go on past it. Wherever a hash array is asked for, NIL stands for
   SYSHASHARRAY, and a cons for its CAR, which is replaced when it is full. The
   CDR is then the number of links to add, a float to multiply by, NIL for 1.5,
   or a function of the cons that gives the new size.)

(GLOBALVARS \HARRAYTYPE SYSHASHARRAY)
(SETQ \HARRAYTYPE (\NEWTYPE 'HARRAYP 2 2))

(\NOSWAPFNS PUTHASH \HARRAY)

(DEFINEQ

(HARRAY
  (LAMBDA (LEN)
    (* A new hash array with room for at least LEN links: a prime number of them.)
    (PROG ((N 3))
           (AND (IGREATERP LEN 200000) (SETQ LEN (\ERROR ER.ARG LEN)))
           (SETQ LEN (LOGOR (IMAX LEN 1) 1))
      NEXT (COND ((IGREATERP (ITIMES N N) LEN) (RETURN (\EMPTYHASH LEN)))
                 ((ZEROP (IREMAINDER LEN N)) (SETQ LEN (IPLUS LEN 2)) (SETQ N 1)))
           (SETQ N (IPLUS N 2))
           (GO NEXT))))

(HASHARRAY
  (LAMBDA (MINKEYS OVERFLOW)
    (* A new hash array that grows by itself, as the CDR of a cons would have it.)
    (PROG ((TABLE (HARRAY (OR MINKEYS 0))))
          (\PUTPTR TABLE 3 (AND (NEQ OVERFLOW 'ERROR) (OR OVERFLOW 1.5)))
          (RETURN TABLE))))

(\EMPTYHASH
  (LAMBDA (LEN)
    (PROG ((TABLE (\NEWCELL \HARRAYTYPE)))
          (\PUTPTR TABLE 0 (\NEWARRAY (IPLUS LEN (LRSH LEN 2) 1) 0 0))
          (\PUTPTR TABLE 1 LEN)
          (\PUTPTR TABLE 2 0)
          (RETURN TABLE))))

(HARRAYP
  (LAMBDA (X)
    (* T if X is a hash array.)
    (EQ (\TYPENUMBER X) \HARRAYTYPE)))

(\HARRAY
  (LAMBDA (X)
    (* The hash array that X stands for.)
    (OR X (SETQ X SYSHASHARRAY))
    (AND (LISTP X) (SETQ X (CAR X)))
    (COND ((EQ (\TYPENUMBER X) \HARRAYTYPE) X)
          (T (\HARRAY (\ERROR ER.ARRAY X))))))

(HARRAYSIZE
  (LAMBDA (HARRAY)
    (* How many links there is room for.)
    (\GETPTR (\HARRAY HARRAY) 1)))

(PUTHASH
  (LAMBDA (KEY VAL HARRAY)
    (* Links KEY to VAL, or removes its link if VAL is NIL. The value is VAL.)
    (PROG ((TABLE (\HARRAY HARRAY)) LINKS N)
          (SETQ N (\PROBE KEY (SETQ LINKS (\GETPTR TABLE 0))))
          (COND ((ELTD LINKS N) (OR VAL (SETA LINKS N LINKS)))
                ((NULL VAL) (RETURN NIL))
                ((ILESSP (\GETPTR TABLE 2) (\GETPTR TABLE 1))
                 (\PUTPTR TABLE 2 (ADD1 (\GETPTR TABLE 2)))
                 (SETA LINKS N KEY))
                (T (\HASHFULL TABLE (OR HARRAY SYSHASHARRAY))
                   (RETURN (PUTHASH KEY VAL HARRAY))))
          (RETURN (SETD LINKS N VAL)))))

(\HASHFULL
  (LAMBDA (TABLE HARRAY)
    (* Makes room in TABLE, which HARRAY stands for: by dropping the removed links
       if they are many or it cannot grow, else by growing.)
    (PROG ((LEN (\GETPTR TABLE 1))
           (N (\HASHCOUNT TABLE))
           (GROWTH (COND ((LISTP HARRAY) (OR (CDR HARRAY) 1.5)) (T (\GETPTR TABLE 3))))
           NEW)
          (COND ((AND GROWTH (IGREATERP (ITIMES N 4) (ITIMES LEN 3)))
                 (SETQ LEN (IMAX (ADD1 LEN)
                                 (COND ((FIXP GROWTH) (IPLUS LEN GROWTH))
                                       ((FLOATP GROWTH) (FTIMES LEN GROWTH))
                                       ((NUMBERP (APPLY* GROWTH HARRAY)))
                                       (T (FTIMES LEN 1.5))))))
                ((IGEQ N LEN) (RETURN (\ERROR ER.HASHFULL TABLE))))
          (SETQ NEW (REHASH TABLE (HARRAY LEN)))
          (COND ((AND (LISTP HARRAY) (IGREATERP LEN (\GETPTR TABLE 1))) (FRPLACA HARRAY NEW))
                (T (\PUTPTR TABLE 0 (\GETPTR NEW 0))
                   (\PUTPTR TABLE 1 (\GETPTR NEW 1))
                   (\PUTPTR TABLE 2 N))))))

(\HASHCOUNT
  (LAMBDA (TABLE)
    (* How many links TABLE has.)
    (PROG ((LINKS (\GETPTR TABLE 0)) (I (ARRAYSIZE (\GETPTR TABLE 0))) (N 0))
      NEXT (COND ((ZEROP I) (RETURN N))
                 ((ELTD LINKS I) (SETQ N (ADD1 N))))
           (SETQ I (SUB1 I))
           (GO NEXT))))

(CLRHASH
  (LAMBDA (HARRAY)
    (* Removes every link.)
    (PROG ((TABLE (\HARRAY HARRAY)))
          (\FILLARRAY (\GETPTR TABLE 0) 0 (ARRAYSIZE (\GETPTR TABLE 0)) NIL)
          (\PUTPTR TABLE 2 0)
          (RETURN (OR HARRAY SYSHASHARRAY)))))

(REHASH
  (LAMBDA (OLDHARRAY NEWHARRAY)
    (* Puts every link of the first hash array into the second.)
    (PROG ((LINKS (\GETPTR (\HARRAY OLDHARRAY) 0)) I)
           (SETQ I (ARRAYSIZE LINKS))
      NEXT (COND ((ZEROP I) (RETURN NEWHARRAY))
                 ((ELTD LINKS I) (PUTHASH (ELT LINKS I) (ELTD LINKS I) NEWHARRAY)))
           (SETQ I (SUB1 I))
           (GO NEXT))))

(MAPHASH
  (LAMBDA (HARRAY MAPHFN)
    (* Applies MAPHFN to the value and the key of each link.)
    (PROG ((MAPX (\GETPTR (\HARRAY HARRAY) 0)) MAPY)
           (SETQ MAPY (ARRAYSIZE MAPX))
      NEXT (COND ((ZEROP MAPY) (RETURN HARRAY))
                 ((ELTD MAPX MAPY) (APPLY* MAPHFN (ELTD MAPX MAPY) (ELT MAPX MAPY))))
           (SETQ MAPY (SUB1 MAPY))
           (GO NEXT))))
)

(SETQ SYSHASHARRAY (CONS (HARRAY 20) 1.5))
STOP
