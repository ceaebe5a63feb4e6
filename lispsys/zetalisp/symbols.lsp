(* Symbols, property lists, hash tables and types. There is one package, and a prefix such as the colon of
   a keyword is simply the start of a symbol's name.)

(GLOBALVARS \DIALECT \ZL.PACKAGETYPE \ZL.TABLETYPE \ZL.STREAMTYPE \ZL.GENSYMPREFIX \ZL.GENSYMCOUNT)
(\NOSWAPFNS \ZL.GET \ZL.PUT \ZL.PLIST)

(SETQ \ZL.PACKAGETYPE (\NEWTYPE 'PACKAGE 1 1))

(* A hash table has a hash array, from a key's hash to a list of pairs, and whether it compares by EQUAL.)
(\SLOTS TABLE (BUCKETS EQUALP))
(SETQ \ZL.TABLETYPE (\NEWTYPE 'HASH-TABLE 1 1))

(SETQ \ZL.GENSYMPREFIX "G")
(SETQ \ZL.GENSYMCOUNT 0)

(\ZL.VARIABLES (#PACKAGE (\NEWCELL \ZL.PACKAGETYPE)))

(DEFINEQ

(\ZL.PLIST
  (LAMBDA (X)
    (* The properties of a symbol, or of a cons, which has them as its CDR.)
    (COND ((LISTP X) (CDR X)) (T (GETPROPLIST (\ZL.SYMBOL X))))))

(\ZL.SETPLIST
  (LAMBDA (X PLIST)
    (COND ((LISTP X) (RPLACD X PLIST)) (T (\SETPROPLIST (\ZL.SYMBOL X) (\ZL.LIST PLIST))))
    PLIST))

(\ZL.GET
  (LAMBDA (X INDICATOR)
    (COND ((LITATOM X) (GETPROP X INDICATOR)) (T (LISTGET (\ZL.PLIST X) INDICATOR)))))

(\ZL.PUT
  (LAMBDA (X INDICATOR VALUE)
    (* A new property goes first.)
    (PROG ((TAIL (\ZL.PLIST X)))
      NEXT (COND ((NLISTP TAIL) (\ZL.SETPLIST X (CONS INDICATOR (CONS VALUE (\ZL.PLIST X)))))
                 ((EQ (CAR TAIL) INDICATOR) (RPLACA (CDR TAIL) VALUE))
                 (T (SETQ TAIL (CDDR TAIL)) (GO NEXT)))
          (RETURN VALUE))))

(\ZL.GETL
  (LAMBDA (X INDICATORS)
    (SOME (\ZL.PLIST X) (FUNCTION (LAMBDA (INDICATOR) (MEMB INDICATOR INDICATORS))) (FUNCTION CDDR))))

(\ZL.FINDSYMBOL
  (LAMBDA (NAME)
    (* A list of the interned symbol with that name, or NIL.)
    (AND (OR (\FINDATOM NAME \DIALECT) (STREQUAL (MKSTRING NAME) "NIL")) (LIST (\FINDATOM NAME \DIALECT)))))

(\ZL.NAMETEXT
  (LAMBDA (X)
    (COND ((LITATOM X) X) (T (\ZL.STRING X)))))

(\ZL.NEWTABLE
  (LAMBDA (EQUALP)
    (LET ((TABLE (\NEWCELL \ZL.TABLETYPE)))
      (\STORE (TABLE.BUCKETS TABLE) (\KEYHOLDINGARRAY 10))
      (\STORE (TABLE.EQUALP TABLE) EQUALP)
      TABLE)))

(\ZL.BUCKETS
  (LAMBDA (TABLE)
    (COND ((\ZL.TYPEP TABLE \ZL.TABLETYPE) (TABLE.BUCKETS TABLE)) (T (\ZL.WRONG TABLE "a hash table")))))

(\ZL.SXHASH
  (LAMBDA (X DEPTH)
    (* A small integer that is the same for EQUAL objects.)
    (LET ((HASH 0))
      (COND ((LISTP X)
             (AND (IGREATERP DEPTH 0)
                  (SETQ HASH (IPLUS (\ZL.SXHASH (CAR X) (SUB1 DEPTH))
                                    (ITIMES 31 (\ZL.SXHASH (CDR X) (SUB1 DEPTH)))))))
            ((STRINGP X)
             (MAPC (CHCON X)
                   (FUNCTION (LAMBDA (CODE) (SETQ HASH (IREMAINDER (IPLUS (ITIMES HASH 31) CODE) 16381))))))
            ((FLOATP X) (SETQ HASH (\GETWORD X 0)))
            ((\ANYNUMBERP X) (SETQ HASH (REMAINDER X 16381)))
            (T (SETQ HASH (APPLY* 'LOC X))))
      (IMOD HASH 16381))))

(\ZL.HASH
  (LAMBDA (KEY TABLE)
    (\ZL.BUCKETS TABLE)
    (COND ((OR (TABLE.EQUALP TABLE) (\ANYNUMBERP KEY)) (\ZL.SXHASH KEY 6)) (T KEY))))

(\ZL.TABLEPAIR
  (LAMBDA (KEY TABLE)
    (CAR (\ZL.MEM (COND ((AND (\ZL.BUCKETS TABLE) (TABLE.EQUALP TABLE)) 'EQUAL) (T '\ZL.EQL))
                  KEY (GETHASH (\ZL.HASH KEY TABLE) (TABLE.BUCKETS TABLE)) 'CAR))))

(\ZL.PUTHASH
  (LAMBDA (KEY TABLE VALUE)
    (LET ((PAIR (\ZL.TABLEPAIR KEY TABLE)) (HASH (\ZL.HASH KEY TABLE)) (BUCKETS (\ZL.BUCKETS TABLE)))
      (COND (PAIR (RPLACD PAIR VALUE))
            (T (PUTHASH HASH (CONS (CONS KEY VALUE) (GETHASH HASH BUCKETS)) BUCKETS)))
      VALUE)))

(\ZL.TYPEOF
  (LAMBDA (X)
    (COND ((LISTP X) '#:LIST)
          ((LITATOM X) '#:SYMBOL)
          ((FIXP X) '#:FIXNUM)
          ((FLOATP X) '#:FLONUM)
          ((STRINGP X) '#:STRING)
          ((\ANYCODEP X) '#:COMPILED-FUNCTION)
          ((\ZL.TYPEP X \ZL.PRIMITIVETYPE) '#:MICROCODE-FUNCTION)
          ((\ZL.TYPEP X \ARRAYTYPE) (OR (\ZL.STRUCTURENAME X) '#:ARRAY))
          (T (\ZL.KEYWORD (TYPENAME X))))))
)

(\ZL.INLINES

(#SYMBOLP (X) (* T for a symbol.) (LITATOM X))

(#GET (PLIST INDICATOR)
  (* The value of a property, or NIL.)
  (LET (($$PLIST PLIST) ($$INDICATOR INDICATOR))
    (COND ((LITATOM $$PLIST) (GETPROP $$PLIST $$INDICATOR)) (T (\ZL.GET $$PLIST $$INDICATOR)))))
)

(\ZL.FUNCTIONS

(#SET (SYMBOL VALUE)
  (* Set a special variable.)
  (SET (\ZL.VARIABLE SYMBOL) VALUE))

(#SYMEVAL (SYMBOL)
  (* Its value.)
  (EVAL (\ZL.SYMBOL SYMBOL)))

(#BOUNDP (SYMBOL)
  (* T if it has one.)
  (\ZL.BOUNDP SYMBOL))

(#MAKUNBOUND (SYMBOL)
  (* Take its value away.)
  (SET (\ZL.VARIABLE SYMBOL) 'NOBIND)
  SYMBOL)

(#KEYWORDP (X)
  (* T for a symbol that is written with a colon first.)
  (\ZL.KEYWORDP X))

(#GET-PNAME (SYMBOL)
  (* Its name, as a string.)
  (\ZL.PNAME (\ZL.SYMBOL SYMBOL)))

(#SAMEPNAMEP (X Y)
  (* T if two symbols or strings have the same characters.)
  (STREQUAL (\ZL.STRING X) (\ZL.STRING Y)))

(#INTERN (NAME &OPTIONAL PACKAGE)
  (* Three values: the symbol with a name, whether it was there already, and the package.
     An uninterned symbol for NAME becomes that symbol, if there is none.)
  (LET ((OLD (\ZL.FINDSYMBOL (SETQ NAME (\ZL.NAMETEXT NAME)))))
    (\VALUES (LIST (COND (OLD (CAR OLD))
                         ((AND (LITATOM NAME) (NOT (\ZL.HOSTP NAME))) (\ADDATOM NAME \DIALECT) NAME)
                         (T (\DIALECT.INTERN NAME)))
                   (AND OLD T)
                   #PACKAGE))))

(#INTERN-SOFT (NAME &OPTIONAL PACKAGE)
  (* The same if the symbol is there, and else NIL.)
  (LET ((OLD (\ZL.FINDSYMBOL (\ZL.NAMETEXT NAME))))
    (AND OLD (\VALUES (LIST (CAR OLD) T #PACKAGE)))))

(#REMOB (SYMBOL)
  (* Make a symbol uninterned.)
  (\REMOB (\ZL.SYMBOL SYMBOL) \DIALECT)
  SYMBOL)

(#MAPATOMS (&FUNCTIONAL FN)
  (* Apply FN to each interned symbol.)
  (MAPC (APPEND (\OBATOMS \SHAREDATOMS) (\OBATOMS \DIALECT)) (\FUNCTION FN)))

(#MAKE-SYMBOL (NAME)
  (* A new, uninterned symbol.)
  (\NEWATOM (\ZL.STRING NAME)))

(#COPYSYMBOL (SYMBOL &OPTIONAL CONTENTS)
  (* One with the name of another; with CONTENTS, with its value, definition and properties too.)
  (LET ((NEW (\NEWATOM (\ZL.PNAME (\ZL.SYMBOL SYMBOL)))))
    (COND (CONTENTS (SET NEW (\VALUEOF SYMBOL))
                    (PUTD NEW (GETD SYMBOL))
                    (SETPROPLIST NEW (\ZL.COPY (GETPROPLIST SYMBOL)))))
    NEW))

(#GENSYM (&OPTIONAL X)
  (* The next of the uninterned symbols G0001, G0002 and so on. X is a new number, or a name that begins with
     a new letter.)
  (SETQ \ZL.GENSYMCOUNT (IMOD (OR (FIXP X) (ADD1 \ZL.GENSYMCOUNT)) 10000))
  (AND X (NOT (FIXP X)) (SETQ \ZL.GENSYMPREFIX (OR (SUBSTRING (\ZL.STRING X) 1 1) "G")))
  (\NEWATOM (CONCAT \ZL.GENSYMPREFIX (SUBSTRING (IPLUS 10000 \ZL.GENSYMCOUNT) 2))))

(#PLIST (SYMBOL)
  (* Its property list.)
  (\ZL.PLIST SYMBOL))

(#SETPLIST (SYMBOL LIST)
  (* Replace that.)
  (\ZL.SETPLIST SYMBOL LIST))

(#PUTPROP (PLIST VALUE INDICATOR)
  (* Give a symbol a property. The value is VALUE.)
  (\ZL.PUT PLIST INDICATOR VALUE))

(#GETL (PLIST INDICATORS)
  (* The tail of the property list that begins with one of the indicators, or NIL.)
  (\ZL.GETL PLIST INDICATORS))

(#REMPROP (PLIST INDICATOR)
  (* Remove a property. The value is a list that begins with its value, or NIL if there was none.)
  (LET ((TAIL (\ZL.GETL PLIST (LIST INDICATOR))))
    (AND TAIL (\ZL.SETPLIST PLIST (NCONC (LDIFF (\ZL.PLIST PLIST) TAIL) (CDDR TAIL))))
    (CDR TAIL)))

(#MAKE-HASH-TABLE (&OPTIONAL &KEY SIZE)
  (* An empty table, which compares keys by EQL. It grows as needed.)
  (\ZL.NEWTABLE NIL))

(#MAKE-EQUAL-HASH-TABLE (&OPTIONAL &KEY SIZE)
  (* One that compares by EQUAL.)
  (\ZL.NEWTABLE T))

((#GETHASH #GETHASH-EQUAL) (KEY TABLE)
  (* Two values: what the table has for KEY, and whether it has anything.)
  (LET ((PAIR (\ZL.TABLEPAIR KEY TABLE)))
    (\VALUES (LIST (CDR PAIR) (AND PAIR T)))))

((#PUTHASH #PUTHASH-EQUAL) (KEY VALUE TABLE)
  (* Enter VALUE for KEY, and give it.)
  (\ZL.PUTHASH KEY TABLE VALUE))

((#REMHASH #REMHASH-EQUAL) (KEY TABLE)
  (* Remove the entry for KEY. The value is T if there was one.)
  (LET ((PAIR (\ZL.TABLEPAIR KEY TABLE)) (HASH (\ZL.HASH KEY TABLE)) (BUCKETS (\ZL.BUCKETS TABLE)))
    (PUTHASH HASH (\ZL.DEL 'EQ PAIR (\ZL.COPY (GETHASH HASH BUCKETS)) NIL) BUCKETS)
    (AND PAIR T)))

((#MAPHASH #MAPHASH-EQUAL) (&FUNCTIONAL FN TABLE)
  (* Apply FN to each key and its value.)
  (MAPHASH (\ZL.BUCKETS TABLE)
           (FUNCTION (LAMBDA (PAIRS HASH)
                       (MAPC PAIRS
                             (FUNCTION (LAMBDA (PAIR) (APPLY* (\FUNCTION FN) (CAR PAIR) (CDR PAIR))))))))
  NIL)

((#CLRHASH #CLRHASH-EQUAL) (TABLE)
  (* Remove every entry.)
  (CLRHASH (\ZL.BUCKETS TABLE))
  TABLE)

(#SXHASH (X)
  (* A number that is the same for EQUAL objects.)
  (\ZL.SXHASH X 6))

(#TYPEP (X &OPTIONAL TYPE)
  (* The keyword for the type of X, or the name of its structure. With TYPE, T if X is of that type.)
  (COND ((NULL TYPE) (\ZL.TYPEOF X))
        ((EQ TYPE (\ZL.TYPEOF X)))
        (T (SELECTQ (SETQ TYPE (\ZL.KEYWORD (\ZL.SYMBOL TYPE)))
             (#:ATOM (NLISTP X))
             (#:NUMBER (\ANYNUMBERP X))
             (#:FIX (OR (AND (FIXP X) T) (\BIGNUMP X)))
             (#:FLOAT (AND (FLOATP X) T))
             (#:ARRAY (\ZL.ARRAYP X))
             (EQ TYPE (\ZL.TYPEOF X))))))
)
STOP
