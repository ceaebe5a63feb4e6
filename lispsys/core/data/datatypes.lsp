(* Type names, and the data types that a program declares. A cell of such a type
   has its pointers first, two to a word, and then its numbers and bits.

   A field descriptor is a list of the name of the type, the kind of the field and
   its place. The place of a POINTER is its number, and that of anything else its
   word; bits also have how far they are from the right, their mask, and what zero stands for. So a
   descriptor can be kept in a file.

   The property \FIELDS of the name of a type is a DATATYPE.)

(\FIELDS DATATYPE (NUMBER SPECS DESCRIPTORS POINTERWORDS WORDS))
(\FIELDS DESCRIPTOR (TYPE KIND PLACE SHIFT MASK BASE))
(\CONSTANTS (FIRST.DATATYPE 31))

(GLOBALVARS \DATATYPES)
(SETQ \DATATYPES NIL)

(\NOSWAPFNS FETCHFIELD REPLACEFIELD NCREATE)

(DEFINEQ

(TYPENAME
  (LAMBDA (DATUM)
    (* The name of the type of DATUM.)
    (COND ((LITATOM DATUM) 'LITATOM)
          ((SMALLP DATUM) 'SMALLP)
          ((NOT (ARRAYP DATUM)) (\TYPENAME (\TYPENUMBER DATUM)))
          ((READTABLEP DATUM) 'READTABLEP)
          ((AND (GETD 'TERMTABLEP) (TERMTABLEP DATUM)) 'TERMTABLEP)
          ((MINUSP (\ARRAYINFO DATUM)) (* It is pinned.) 'CCODEP)
          (T 'ARRAYP))))

(TYPENAMEP
  (LAMBDA (DATUM TYPENAME)
    (* T if the type of DATUM has that name.)
    (EQ (TYPENAME DATUM) TYPENAME)))

(TYPENUMBERFROMNAME
  (LAMBDA (NAME)
    (* The number that Interlisp-10 has for a type. Declared types begin at 31.)
    (OR (LISTGET '(ARRAYP 1 CCODEP 1 HARRAYP 1 READTABLEP 1 TERMTABLEP 1 SWPARRAYP 4 STACKP 5
                   LISTP 8 LITATOM 12 FLOATP 16 FIXP 18 SMALLP 20 STRINGP 24 ATOM.CHARS 28
                   STRING.CHARS 30)
                 NAME)
        (AND (MEMB NAME \DATATYPES) (IPLUS 30 (LENGTH (MEMB NAME \DATATYPES)))))))

(TYPENAMEFROMNUMBER
  (LAMBDA (N)
    (* The name of the type with that number.)
    (COND ((IGREATERP N 30) (CAR (NLEFT \DATATYPES (IDIFFERENCE N 30))))
          (T (LISTGET '(1 ARRAYP 4 SWPARRAYP 5 STACKP 8 LISTP 12 LITATOM 16 FLOATP 18 FIXP 20 SMALLP
                        24 STRINGP 28 ATOM.CHARS 30 STRING.CHARS)
                      N)))))

(NTYP
  (LAMBDA (X)
    (* The number of the type of X.)
    (OR (TYPENUMBERFROMNAME (TYPENAME X)) 0)))

(TYPEP
  (LAMBDA (X N)
    (* T if the type of X has the number N.)
    (EQ (NTYP X) N)))

(DECLAREDATATYPE
  (LAMBDA (TYPENAME FIELDSPECS)
    (* Declares a type, and gives the descriptors of its fields. Each field is
       POINTER, FIXP, FLOATP, FLAG, or a list of BITS or SIGNEDBITS, a size and, if it
       is not zero, the least value.
       With no fields, the type is forgotten.)
    (COND ((NULL FIELDSPECS) (\UNDECLARE TYPENAME) NIL)
          ((EQUAL FIELDSPECS (GETFIELDSPECS TYPENAME)) (GETDESCRIPTORS TYPENAME))
          ((NOT (AND TYPENAME (LITATOM TYPENAME))) (\ERROR ER.LITATOM TYPENAME))
          ((ILESSP (OR (TYPENUMBERFROMNAME TYPENAME) FIRST.DATATYPE) FIRST.DATATYPE) (\ERROR ER.ARG TYPENAME))
          (T (\LAYOUT TYPENAME (COPY FIELDSPECS))
             (OR (MEMB TYPENAME \DATATYPES) (SETQ \DATATYPES (CONS TYPENAME \DATATYPES)))
             (GETDESCRIPTORS TYPENAME)))))

(\UNDECLARE
  (LAMBDA (TYPENAME)
    (* The cells that were made by the old declaration no longer pass for the type.)
    (COND ((GETPROP TYPENAME '\FIELDS)
           (\UNNAMETYPE (DATATYPE.NUMBER (GETPROP TYPENAME '\FIELDS)))
           (REMPROP TYPENAME '\FIELDS)))))

(\LAYOUT
  (LAMBDA (TYPENAME FIELDSPECS)
    (* Places the fields, and makes the type. FREE is how many bits are left in
       the word numbered PACKED.)
    (PROG ((POINTERS (LRSH (ADD1 (LENGTH (SUBSET FIELDSPECS (FUNCTION \POINTERSPECP)))) 1))
           (TAIL FIELDSPECS) (N -1) (FREE 0) WORDS PACKED SPEC SIZE FIELDS)
           (SETQ WORDS POINTERS)
      NEXT (COND ((NLISTP TAIL)
                  (\UNDECLARE TYPENAME)
                  (RETURN (PUTPROP TYPENAME '\FIELDS
                                   (LIST (\NEWTYPE TYPENAME WORDS POINTERS)
                                         FIELDSPECS (DREVERSE FIELDS) POINTERS WORDS)))))
           (SETQ SPEC (CAR TAIL))
           (SETQ FIELDS
             (CONS (CONS TYPENAME
                     (COND ((\POINTERSPECP SPEC) (LIST 'POINTER (SETQ N (ADD1 N))))
                           ((MEMB SPEC '(FIXP FLOATP)) (LIST SPEC (SUB1 (SETQ WORDS (ADD1 WORDS)))))
                           (T (SETQ SIZE (\BITSIZE SPEC))
                              (COND ((IGREATERP SIZE FREE)
                                     (SETQ PACKED WORDS)
                                     (SETQ WORDS (ADD1 WORDS))
                                     (SETQ FREE 36)))
                              (LIST (CAR (OR (MEMB (\VARIABLEOF SPEC) '(FLAG SIGNEDBITS)) '(BITS)))
                                    PACKED
                                    (SETQ FREE (IDIFFERENCE FREE SIZE))
                                    (LRSH -1 (IDIFFERENCE 36 SIZE))
                                    (FIXP (CADDR (LISTP SPEC)))))))
                   FIELDS))
           (SETQ TAIL (CDR TAIL))
           (GO NEXT))))

(\POINTERSPECP
  (LAMBDA (SPEC)
    (MEMB SPEC '(POINTER XPOINTER))))

(\BITSIZE
  (LAMBDA (SPEC)
    (* How many bits a packed field has.)
    (COND ((LISTGET '(FLAG 1 BYTE 8 WORD 16) SPEC))
          ((AND (LISTP SPEC) (MEMB (CAR SPEC) '(BITS SIGNEDBITS)) (SMALLP (CADR SPEC))
                (IGREATERP (CADR SPEC) 0) (ILEQ (CADR SPEC) 36))
           (CADR SPEC))
          (T (ERROR "illegal field specification" SPEC)))))

(\FIELDSOF
  (LAMBDA (X)
    (* The \FIELDS of a type, given by its name or by one of its cells.)
    (GETPROP (COND ((LITATOM X) X) (T (TYPENAME X))) '\FIELDS)))

(GETFIELDSPECS
  (LAMBDA (TYPENAME)
    (* The fields that a type was declared with, or NIL.)
    (COPY (DATATYPE.SPECS (\FIELDSOF TYPENAME)))))

(GETDESCRIPTORS
  (LAMBDA (TYPENAME)
    (* The descriptors of the fields of a type, or NIL.)
    (APPEND (DATATYPE.DESCRIPTORS (\FIELDSOF TYPENAME)))))

(USERDATATYPES
  (LAMBDA NIL
    (* The names of the declared types.)
    (SUBSET (REVERSE \DATATYPES) (FUNCTION \FIELDSOF))))

(NCREATE
  (LAMBDA (TYPENAME FROM)
    (* A new cell of a declared type: empty, or a copy of FROM.)
    (PROG ((FIELDS (GETPROP TYPENAME '\FIELDS)) CELL N)
           (OR FIELDS (RETURN (ERROR TYPENAME "not a user datatype")))
           (SETQ CELL (\NEWCELL (DATATYPE.NUMBER FIELDS)))
           (OR FROM (RETURN CELL))
           (SETQ FROM (\DATUM FROM TYPENAME))
           (SETQ N (DATATYPE.WORDS FIELDS))
      NEXT (\PUTWORD CELL (SETQ N (SUB1 N)) (\GETWORD FROM N))
           (COND ((ZEROP N) (RETURN CELL)))
           (GO NEXT))))

(FETCHFIELD
  (LAMBDA (DESCRIPTOR DATUM)
    (* The contents of a field of DATUM.)
    (OR (LISTP DESCRIPTOR) (SETQ DESCRIPTOR (\ERROR ER.ARG DESCRIPTOR)))
    (SETQ DATUM (\DATUM DATUM (DESCRIPTOR.TYPE DESCRIPTOR)))
    (SELECTQ (DESCRIPTOR.KIND DESCRIPTOR)
      (POINTER (\GETPTR DATUM (DESCRIPTOR.PLACE DESCRIPTOR)))
      (FIXP (\GETWORD DATUM (DESCRIPTOR.PLACE DESCRIPTOR)))
      (FLOATP (\GETFLOAT DATUM (DESCRIPTOR.PLACE DESCRIPTOR)))
      (PROG ((MASK (DESCRIPTOR.MASK DESCRIPTOR)) BITS)
            (SETQ BITS (LOGAND MASK (LRSH (\GETWORD DATUM (DESCRIPTOR.PLACE DESCRIPTOR))
                                          (DESCRIPTOR.SHIFT DESCRIPTOR))))
            (RETURN (COND ((EQ (DESCRIPTOR.KIND DESCRIPTOR) 'FLAG) (EQ BITS 1))
                          ((AND (EQ (DESCRIPTOR.KIND DESCRIPTOR) 'SIGNEDBITS) (IGREATERP BITS (LRSH MASK 1)))
                           (LOGOR BITS (LOGXOR MASK -1)))
                          (T (IPLUS BITS (\FIELDBASE DESCRIPTOR)))))))))

(\FIELDBASE
  (LAMBDA (DESCRIPTOR)
    (OR (DESCRIPTOR.BASE DESCRIPTOR) 0)))

(REPLACEFIELD
  (LAMBDA (DESCRIPTOR DATUM NEWVALUE)
    (* Stores in a field of DATUM. The value is NEWVALUE.)
    (OR (LISTP DESCRIPTOR) (SETQ DESCRIPTOR (\ERROR ER.ARG DESCRIPTOR)))
    (SETQ DATUM (\DATUM DATUM (DESCRIPTOR.TYPE DESCRIPTOR)))
    (SELECTQ (DESCRIPTOR.KIND DESCRIPTOR)
      (POINTER (\PUTPTR DATUM (DESCRIPTOR.PLACE DESCRIPTOR) NEWVALUE))
      (FIXP (\PUTWORD DATUM (DESCRIPTOR.PLACE DESCRIPTOR) NEWVALUE))
      (FLOATP (\PUTFLOAT DATUM (DESCRIPTOR.PLACE DESCRIPTOR) NEWVALUE))
      (PROG ((WORD (\GETWORD DATUM (DESCRIPTOR.PLACE DESCRIPTOR)))
             (BITS (COND ((NEQ (DESCRIPTOR.KIND DESCRIPTOR) 'FLAG)
                          (IDIFFERENCE NEWVALUE (\FIELDBASE DESCRIPTOR)))
                         (NEWVALUE 1)
                         (T 0))))
            (\PUTWORD DATUM (DESCRIPTOR.PLACE DESCRIPTOR)
                      (LOGXOR WORD (LOGAND (LOGXOR WORD (LLSH BITS (DESCRIPTOR.SHIFT DESCRIPTOR)))
                                           (LLSH (DESCRIPTOR.MASK DESCRIPTOR)
                                                 (DESCRIPTOR.SHIFT DESCRIPTOR)))))
            (RETURN NEWVALUE)))))

(\FIELDFORM
  (LAMBDA (ARGS FNS)
    (* What FETCHFIELD or REPLACEFIELD of ARGS compiles as, if the descriptor is
       quoted. FNS is a property list of the function for each kind of field.)
    (PROG ((DESCRIPTOR (AND (EQ (CAR (LISTP (CAR ARGS))) 'QUOTE) (LISTP (CADAR ARGS)))))
          (RETURN (COND ((LISTGET FNS (DESCRIPTOR.KIND DESCRIPTOR))
                         (CONS (LISTGET FNS (DESCRIPTOR.KIND DESCRIPTOR))
                               (CONS (LIST '\DATUM (CADR ARGS) (KWOTE (DESCRIPTOR.TYPE DESCRIPTOR)))
                                     (CONS (DESCRIPTOR.PLACE DESCRIPTOR) (CDDR ARGS)))))
                        (T 'IGNOREMACRO))))))

(\SAMECELLS
  (LAMBDA (X Y)
    (* EQP for two cells of one type: the function on the property \EQP of its
       name decides.)
    (PROG ((FN (GETPROP (\TYPENAME (\TYPENUMBER X)) '\EQP)))
          (RETURN (AND FN (APPLY* FN X Y) T)))))
)

(DEFLIST '((FETCHFIELD (X (\FIELDFORM X '(POINTER \GETPTR FIXP \GETWORD FLOATP \GETFLOAT))))
           (REPLACEFIELD (X (\FIELDFORM X '(POINTER \PUTPTR FIXP \PUTWORD FLOATP \PUTFLOAT)))))
         'MACRO)
STOP
