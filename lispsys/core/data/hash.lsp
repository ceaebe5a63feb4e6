(* Hash arrays, which link keys to values by EQ. GETHASH, PUTHASH and the layout are in kernel/subrs/hash.mac.
   A link goes away when nothing else holds its key.

   Wherever a hash array is asked for, NIL stands for SYSHASHARRAY, and a cons for its CAR, which is replaced
   when it is full. The CDR is then the number of links to add, a float to multiply by, NIL for 1.5, or a
   function of the cons that gives the new size.)

(* LINKS is an array with a key as ELT and its value as ELTD; SIZE is how many it may hold, which is fewer
   than it has room for; GROWTH says how the table grows, if it does so by itself.)
(\SLOTS HARRAY (LINKS SIZE NIL GROWTH))
(\CONSTANTS (HARRAY.ROOMWORD 2) (HARRAY.WORDS 3) (HARRAY.POINTERWORDS 2) (HARRAY.LARGEST 200000))

(* A table of this size is cleared of dead links before it grows.)
(\CONSTANTS (HARRAY.LARGE 4000))

(GLOBALVARS \HARRAYTYPE SYSHASHARRAY)
(SETQ \HARRAYTYPE (\NEWTYPE 'HARRAYP HARRAY.WORDS HARRAY.POINTERWORDS))

(DEFINEQ

(HARRAY
  (LAMBDA (LEN)
    (* A new hash array with room for at least LEN links: a prime number of them.)
    (\NEWHARRAY LEN (LOGOR AR.LINKS AR.WEAK))))

(HASHARRAY
  (LAMBDA (MINKEYS OVERFLOW)
    (* A new hash array that grows by itself, as the CDR of a cons would have it.)
    (PROG ((TABLE (HARRAY (OR MINKEYS 0))))
          (\STORE (HARRAY.GROWTH TABLE) (AND (NEQ OVERFLOW 'ERROR) (OR OVERFLOW 1.5)))
          (RETURN TABLE))))

(\KEYHOLDINGARRAY
  (LAMBDA (MINKEYS)
    (* As HASHARRAY, but its links keep their keys.)
    (PROG ((TABLE (\NEWHARRAY MINKEYS AR.LINKS)))
          (\STORE (HARRAY.GROWTH TABLE) 1.5)
          (RETURN TABLE))))

(\NEWHARRAY
  (LAMBDA (LEN FLAGS)
    (PROG ((DIVISOR 3) TABLE)
           (AND (IGREATERP LEN HARRAY.LARGEST) (SETQ LEN (\ERROR ER.ARG LEN)))
           (SETQ LEN (LOGOR (IMAX LEN 1) 1))
      NEXT (COND ((ILEQ (ITIMES DIVISOR DIVISOR) LEN)
                  (COND ((ZEROP (IREMAINDER LEN DIVISOR)) (SETQ LEN (IPLUS LEN 2)) (SETQ DIVISOR 3))
                        (T (SETQ DIVISOR (IPLUS DIVISOR 2))))
                  (GO NEXT)))
           (SETQ TABLE (\NEWCELL \HARRAYTYPE))
           (\STORE (HARRAY.LINKS TABLE) (\NEWARRAY (IPLUS LEN (LRSH LEN 2) 1) 0 FLAGS))
           (\STORE (HARRAY.SIZE TABLE) LEN)
           (\PUTWORD TABLE HARRAY.ROOMWORD LEN)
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
    (HARRAY.SIZE (\HARRAY HARRAY))))

(\HASHFULL
  (LAMBDA (TABLE HARRAY)
    (* PUTHASH calls this to make room in TABLE, which HARRAY stands for: by dropping the removed links if
       they are many or it cannot grow, else by growing.)
    (PROG ((LEN (HARRAY.SIZE TABLE)) (COUNT (\HASHCOUNT TABLE)) (GROWTH (\HASHGROWTH HARRAY)))
          (COND ((COND (GROWTH (IGREATERP COUNT HARRAY.LARGE)) (T (IGEQ COUNT LEN)))
                 (\FREEWORDS)
                 (SETQ COUNT (\HASHCOUNT TABLE))))
          (COND ((COND (GROWTH (IGREATERP (ITIMES COUNT 4) (ITIMES LEN 3))) (T (IGEQ COUNT LEN)))
                 (HASHOVERFLOW HARRAY))
                (T (\RESIZEHASH TABLE LEN HARRAY))))))

(\HASHGROWTH
  (LAMBDA (HARRAY)
    (OR HARRAY (SETQ HARRAY SYSHASHARRAY))
    (COND ((LISTP HARRAY) (OR (CDR HARRAY) 1.5)) (T (HARRAY.GROWTH (\HARRAY HARRAY))))))

(HASHOVERFLOW
  (LAMBDA (HARRAY)
    (* Enlarges the hash array as PUTHASH does when it is full, and gives HARRAY. One that cannot grow is an
       error.)
    (OR HARRAY (SETQ HARRAY SYSHASHARRAY))
    (PROG ((TABLE (\HARRAY HARRAY)) (GROWTH (\HASHGROWTH HARRAY)) LEN)
          (OR GROWTH (RETURN (\ERROR ER.HASHFULL TABLE)))
          (SETQ LEN (HARRAY.SIZE TABLE))
          (SETQ LEN (IMAX (ADD1 LEN)
                          (COND ((FIXP GROWTH) (IPLUS LEN GROWTH))
                                ((FLOATP GROWTH) (FTIMES LEN GROWTH))
                                ((NUMBERP (APPLY* GROWTH HARRAY)))
                                (T (FTIMES LEN 1.5)))))
          (\RESIZEHASH TABLE LEN HARRAY)
          (RETURN HARRAY))))

(\RESIZEHASH
  (LAMBDA (TABLE LEN HARRAY)
    (* A cons gets a new table if that is larger. Otherwise TABLE itself gets the new links.)
    (PROG ((NEW (REHASH TABLE (\NEWHARRAY LEN (\ARRAYFLAGS (HARRAY.LINKS TABLE))))))
          (COND ((AND (LISTP HARRAY) (IGREATERP LEN (HARRAY.SIZE TABLE))) (FRPLACA HARRAY NEW))
                (T (\STORE (HARRAY.LINKS TABLE) (HARRAY.LINKS NEW))
                   (\STORE (HARRAY.SIZE TABLE) (HARRAY.SIZE NEW))
                   (\PUTWORD TABLE HARRAY.ROOMWORD (\GETWORD NEW HARRAY.ROOMWORD)))))))

(\HASHCOUNT
  (LAMBDA (TABLE)
    (* How many links TABLE has.)
    (PROG ((LINKS (HARRAY.LINKS TABLE)) (I (ARRAYSIZE (HARRAY.LINKS TABLE))) (COUNT 0))
      NEXT (COND ((ZEROP I) (RETURN COUNT))
                 ((ELTD LINKS I) (SETQ COUNT (ADD1 COUNT))))
           (SETQ I (SUB1 I))
           (GO NEXT))))

(CLRHASH
  (LAMBDA (HARRAY)
    (* Removes every link.)
    (PROG ((TABLE (\HARRAY HARRAY)))
          (\FILLARRAY (HARRAY.LINKS TABLE) 0 (ARRAYSIZE (HARRAY.LINKS TABLE)) NIL)
          (\PUTWORD TABLE HARRAY.ROOMWORD (HARRAY.SIZE TABLE))
          (RETURN (OR HARRAY SYSHASHARRAY)))))

(REHASH
  (LAMBDA (OLDHARRAY NEWHARRAY)
    (* Puts every link of the first hash array into the second.)
    (PROG ((LINKS (HARRAY.LINKS (\HARRAY OLDHARRAY))) I VALUE)
           (SETQ I (ARRAYSIZE LINKS))
      NEXT (COND ((ZEROP I) (RETURN NEWHARRAY))
                 ((SETQ VALUE (ELTD LINKS I)) (PUTHASH (ELT LINKS I) VALUE NEWHARRAY)))
           (SETQ I (SUB1 I))
           (GO NEXT))))

(MAPHASH
  (LAMBDA (HARRAY MAPHFN)
    (* Applies MAPHFN to the value and the key of each link.)
    (* While the stack points at the links, the collector leaves them in their order.)
    (PROG ((MAPX (HARRAY.LINKS (\HARRAY HARRAY))) MAPY)
           (SETQ MAPY (ARRAYSIZE MAPX))
      NEXT (COND ((ZEROP MAPY) (RETURN HARRAY))
                 ((ELTD MAPX MAPY) (APPLY* MAPHFN (ELTD MAPX MAPY) (ELT MAPX MAPY))))
           (SETQ MAPY (SUB1 MAPY))
           (GO NEXT))))
)

(SETQ SYSHASHARRAY (CONS (HARRAY 20) 1.5))
STOP
