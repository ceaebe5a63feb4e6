(* BLOCKRECORD and ARRAYBLOCK: fields that are packed into words, each to the right of the one before.
   A field that does not fit in a word begins the next, and a pointer takes a half word. An ARRAYBLOCK has its
   whole words first, and its pointers last.

   In Interlisp-10 an array's address is that of two words that come before its elements, so here too word 2
   of an array is its first element.)

(\CONSTANTS (WORD.BITS 36) (HALFWORD.BITS 18) (ARRAY.HEADERWORDS 2))

(* A field is SIZE bits of a word, SHIFT bits from its right end. LEAST is the value that zero stands for.)
(\FIELDS BLOCKFIELD (KIND WORD SHIFT SIZE LEAST))

(DEFINEQ

(\BLOCKLAYOUT
  (LAMBDA (R)
    (LET* ((ARRAYFLG (EQ (REC.KIND R) 'ARRAYBLOCK))
           (FIELDS (MAP2CAR (\CODEOF (\RECORDFIELDS R)) (\FIELDSPECS R) (FUNCTION CONS)))
           (POINTERS (AND ARRAYFLG (for FIELD in FIELDS when (EQ (CDR FIELD) 'POINTER) collect FIELD)))
           (WHOLE (AND ARRAYFLG (for FIELD in FIELDS when (FMEMB (CDR FIELD) '(FIXP FLOATP)) collect FIELD)))
           (NEXTBIT 0)
           UNBOXED PLACES)
      (for FIELD in (APPEND WHOLE
                            (for FIELD in FIELDS unless (OR (FMEMB FIELD WHOLE) (FMEMB FIELD POINTERS))
                               collect FIELD)
                            POINTERS)
         do (LET* ((KIND (\BINDING.NAME (CDR FIELD)))
                   (SIZE (SELECTQ KIND (POINTER HALFWORD.BITS) ((FIXP FLOATP) WORD.BITS)
                           (\BITSIZE (CDR FIELD)))))
              (if (OR (EQ FIELD (CAR POINTERS))
                      (IGREATERP (IPLUS (IREMAINDER NEXTBIT WORD.BITS) SIZE) WORD.BITS))
                  then (SETQ NEXTBIT (\ROUNDEDUP NEXTBIT WORD.BITS))
                elseif (EQ KIND 'POINTER) then (SETQ NEXTBIT (\ROUNDEDUP NEXTBIT HALFWORD.BITS)))
              (if (EQ FIELD (CAR POINTERS)) then (SETQ UNBOXED (IQUOTIENT NEXTBIT WORD.BITS)))
              (if (\BINDING.NAME (CAR FIELD))
                  then (push PLACES
                             (\BLOCKPLACE (\BINDING.NAME (CAR FIELD))
                                          (LIST KIND
                                                (IPLUS (IQUOTIENT NEXTBIT WORD.BITS)
                                                       (if ARRAYFLG then ARRAY.HEADERWORDS else 0))
                                                (IDIFFERENCE WORD.BITS
                                                             (IPLUS (IREMAINDER NEXTBIT WORD.BITS) SIZE))
                                                SIZE
                                                (OR (FIELDSPEC.HIGH (LISTP (CDR FIELD))) 0)))))
              (add NEXTBIT SIZE)))
      (SETQ NEXTBIT (IQUOTIENT (\ROUNDEDUP NEXTBIT WORD.BITS) WORD.BITS))
      (LIST (DREVERSE PLACES) NEXTBIT (OR UNBOXED NEXTBIT)))))

(\ROUNDEDUP
  (LAMBDA (N UNIT)
    (ITIMES UNIT (IQUOTIENT (IPLUS N UNIT -1) UNIT))))

(\BLOCKPLACE
  (LAMBDA (NAME FIELD)
    `(,NAME ((\BLOCKFETCH ',FIELD DATUM) (\BLOCKREPLACE ',FIELD DATUM NEWVALUE)))))

(\BLOCKINDEX
  (LAMBDA (FIELD ARRAY)
    (* The element of ARRAY that has FIELD. A number cannot be put where the collector expects pointers.)
    (LET ((OFFSET (IDIFFERENCE (BLOCKFIELD.WORD FIELD) ARRAY.HEADERWORDS)))
      (if (EQ (EQ (BLOCKFIELD.KIND FIELD) 'POINTER) (ILESSP OFFSET (ARRAYTYP ARRAY)))
          then (\ERROR ER.TYPE ARRAY))
      (IPLUS OFFSET (ARRAYORIG ARRAY)))))

(\BLOCKWORD
  (LAMBDA (FIELD DATUM)
    (if (ARRAYP DATUM) then (ELT DATUM (\BLOCKINDEX FIELD DATUM))
      elseif (OR (NULL DATUM) (SMALLP DATUM)) then (\ERROR ER.TYPE DATUM)
      else (\GETWORD DATUM (BLOCKFIELD.WORD FIELD)))))

(\BLOCKMASK
  (LAMBDA (FIELD)
    (LRSH -1 (IDIFFERENCE WORD.BITS (BLOCKFIELD.SIZE FIELD)))))

(\BLOCKFETCH
  (LAMBDA (FIELD DATUM)
    (* Run by fetch.)
    (if (AND (ARRAYP DATUM) (EQ (BLOCKFIELD.KIND FIELD) 'POINTER))
        then (APPLY* (if (ZEROP (BLOCKFIELD.SHIFT FIELD)) then 'ELT
                       else 'ELTD) DATUM (\BLOCKINDEX FIELD DATUM))
      else (LET ((BITS (LOGAND (\BLOCKMASK FIELD) (LRSH (\BLOCKWORD FIELD DATUM) (BLOCKFIELD.SHIFT FIELD)))))
             (SELECTQ (BLOCKFIELD.KIND FIELD)
               (POINTER (VAG BITS))
               (FLAG (EQ BITS 1))
               (FLOATP (* A large number's cell holds the same bits as the float's.)
                       (if (SMALLP BITS) then 0.0 else (\GETFLOAT BITS 0)))
               (SIGNEDBITS (LET ((SPARE (IDIFFERENCE WORD.BITS (BLOCKFIELD.SIZE FIELD))))
                             (RSH (LLSH BITS SPARE) SPARE)))
               (IPLUS BITS (BLOCKFIELD.LEAST FIELD)))))))

(\BLOCKREPLACE
  (LAMBDA (FIELD DATUM NEWVALUE)
    (* Run by replace. It stores nothing that would harm a list, a name or a string.)
    (LET ((KIND (BLOCKFIELD.KIND FIELD)) (SHIFT (BLOCKFIELD.SHIFT FIELD)))
      (if (AND (EQ KIND 'POINTER) (ARRAYP DATUM))
          then (APPLY* (if (ZEROP SHIFT) then 'SETA else 'SETD) DATUM (\BLOCKINDEX FIELD DATUM) NEWVALUE)
        elseif (AND (EQ KIND 'POINTER) (LISTP DATUM) (ZEROP (BLOCKFIELD.WORD FIELD)))
          then (if (ZEROP SHIFT) then (RPLACA DATUM NEWVALUE) else (RPLACD DATUM NEWVALUE))
        elseif (OR (LISTP DATUM) (LITATOM DATUM) (STRINGP DATUM)
                   (AND (NUMBERP DATUM) (NEQ (BLOCKFIELD.WORD FIELD) 0)))
          then (\ERROR ER.TYPE DATUM)
        else (LET ((WORD (\BLOCKWORD FIELD DATUM))
                   (BITS (SELECTQ KIND
                           (POINTER (LOC NEWVALUE))
                           (FLAG (if NEWVALUE then 1 else 0))
                           (FLOATP (\GETWORD (FLOAT NEWVALUE) 0))
                           (IDIFFERENCE NEWVALUE (BLOCKFIELD.LEAST FIELD)))))
               (SETQ WORD
                     (LOGXOR WORD (LOGAND (LOGXOR WORD (LLSH BITS SHIFT)) (LLSH (\BLOCKMASK FIELD) SHIFT))))
               (if (ARRAYP DATUM) then (SETA DATUM (\BLOCKINDEX FIELD DATUM) WORD)
                 else (\PUTWORD DATUM (BLOCKFIELD.WORD FIELD) WORD))))
      NEWVALUE)))
)
