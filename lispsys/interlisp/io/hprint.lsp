(* HPRINT, which writes any structure in the syntax of 1983. hread.lsp reads it.

      ^X                           X is shared, and has the next number. Any other object but an atom or a
                                   small integer has a space in that place
      (A`B C)                      the tail (B C) is shared, and has the next number
      {3}                          the part with that number
      {Y size unboxed origin ...}  an array: its ELTs, then its ELTDs. {R n X} among them is n times X
      {H size count value key ...} a hash array. For one that grows by itself, size is (size growth)
      {$type fields ...}           a cell of a declared type. Only the first of each type has the fields
      {~type ...}                  the same, for a type that the reader must know
      {D codes syntax ...}         a readtable, by how it differs from ORIG
      {T setting ... NIL}          a terminal table, likewise

   \PARTS is a hash array. It links each part that is met once to a list, and a shared part to T, and then to
   its number.)

(SPECVARS \PARTS \LABELS \TYPESSEEN \HPRINTTABLE \OUTPUT \FLTFMT)
(GLOBALVARS FILERDTBL)

(* The fewest equal elements of an array that are written as a run.)
(\CONSTANTS (SHORTEST.RUN 4))

(DEFINEQ

(HPRINT
  (LAMBDA (EXPR FILE UNCIRCULAR DATATYPESEEN)
    (* Prints EXPR so that HREAD makes it again, with its arrays, hash arrays, declared types and shared
       parts. UNCIRCULAR promises that nothing in it is shared. DATATYPESEEN leaves out the types'
       declarations.)
    (LET ((\OUTPUT (\OPENNAME (OR FILE \OUTPUT) ACCESS.WRITE)) (\PARTS (HASHARRAY)) (\LABELS 0)
          (\TYPESSEEN (AND DATATYPESEEN T)) (\HPRINTTABLE (\NEWHPRINTTABLE)) (\FLTFMT T))
      (OR UNCIRCULAR (\FINDSHARED EXPR))
      (RESETFORM (RADIX 10) (\HPRINT EXPR))
      (TERPRI))))

(\NEWHPRINTTABLE
  (LAMBDA NIL
    (LET ((TABLE (COPYREADTABLE FILERDTBL)))
      (READMACROS NIL TABLE)
      (SETSYNTAX CH.FOREIGN 'OTHER TABLE)
      (SETBRK '(CH.UPARROW CH.BACKQUOTE CH.LBRACE CH.RBRACE) 1 TABLE)
      TABLE)))

(\FINDSHARED
  (LAMBDA (X)
    (* Notes in \PARTS every part of X, and which of them are shared.)
    (PROG NIL
      NEXT (COND ((OR (LITATOM X) (SMALLP X)))
                 ((GETHASH X \PARTS) (PUTHASH X T \PARTS))
                 (T (PUTHASH X '(NIL) \PARTS)
                    (COND ((LISTP X) (\FINDSHARED (CAR X)) (SETQ X (CDR X)) (GO NEXT))
                          ((EQ (TYPENAME X) 'ARRAYP) (\MAPRUNS X '\FINDSHARED))
                          ((\SHELLOF X) (MAPC (\CONTENTS X) (FUNCTION \FINDSHARED)))))))))

(\NEWLABEL
  (LAMBDA (X)
    (* A label for X, if it is shared and has none yet.)
    (AND (EQ (GETHASH X \PARTS) T)
         (PUTHASH X (SETQ \LABELS (ADD1 \LABELS)) \PARTS))))

(\MAPRUNS
  (LAMBDA (ARRAY FN)
    (* Calls (FN element count) for the ELTs of ARRAY and then the ELTDs: once for a long run of one object,
       and else for each element.)
    (PROG ((END (IDIFFERENCE (ITIMES 2 (ARRAYSIZE ARRAY)) (ARRAYTYP ARRAY))) (AT 0) COUNT ITEM)
      NEXT (OR (ILESSP AT END) (RETURN NIL))
           (SETQ ITEM (\HALFWORD ARRAY AT))
           (SETQ COUNT 1)
      RUN  (COND ((AND (ILESSP (IPLUS AT COUNT) END) (EQ ITEM (\HALFWORD ARRAY (IPLUS AT COUNT))))
                  (SETQ COUNT (ADD1 COUNT))
                  (GO RUN))
                 ((ILESSP COUNT SHORTEST.RUN) (SETQ COUNT 1)))
           (APPLY* FN ITEM COUNT)
           (SETQ AT (IPLUS AT COUNT))
           (GO NEXT))))

(\HALFWORD
  (LAMBDA (ARRAY N STORE NEW)
    (* Item N of ARRAY, from 0, in the order in which they are written. With STORE, NEW replaces it.)
    (LET ((INDEX (IPLUS N (ARRAYORIG ARRAY))))
      (COND ((ILESSP N (ARRAYSIZE ARRAY)) (COND (STORE (SETA ARRAY INDEX NEW)) (T (ELT ARRAY INDEX))))
            (T (SETQ INDEX (IPLUS INDEX (IDIFFERENCE (ARRAYTYP ARRAY) (ARRAYSIZE ARRAY))))
               (COND (STORE (SETD ARRAY INDEX NEW)) (T (ELTD ARRAY INDEX))))))))

(\HPRINT
  (LAMBDA (X DOTTED)
    (* DOTTED is true if X ends a list, after a dot.)
    (LET ((BEFORE (COND (DOTTED " . ") (T ""))))
      (COND ((EQ X '\H) (* Bare, this atom marks the older syntax.) (PRIN1 (CONCAT BEFORE "%%\H")))
            ((OR (LITATOM X) (SMALLP X)) (PRIN1 BEFORE) (PRIN2 X NIL \HPRINTTABLE))
            ((FIXP (GETHASH X \PARTS)) (PRIN1 (CONCAT BEFORE "{" (GETHASH X \PARTS) "}")))
            (T (SETQ BEFORE (CONCAT (COND (DOTTED "  .") (T "")) (COND ((\NEWLABEL X) "^") (T " "))))
               (COND ((LISTP X) (PRIN1 (CONCAT BEFORE "(")) (\HPRINTLIST X))
                     ((OR (NUMBERP X) (STRINGP X)) (PRIN1 BEFORE) (PRIN2 X NIL \HPRINTTABLE))
                     (T (\HPRINTOTHER X BEFORE))))))))

(\HPRINTLIST
  (LAMBDA (X)
    (PROG NIL
      NEXT (\HPRINT (CAR X))
           (COND ((NULL (SETQ X (CDR X))))
                 ((OR (NLISTP X) (FIXP (GETHASH X \PARTS))) (\HPRINT X T))
                 (T (COND ((\NEWLABEL X) (PRIN1 "`")) (T (SPACES 1)))
                    (GO NEXT)))
           (PRIN1 ")"))))

(\HPRINTITEM
  (LAMBDA (X COUNT)
    (* X, or a run of COUNT of it, and a space.)
    (COND ((AND COUNT (NEQ COUNT 1)) (PRIN1 (CONCAT "{R" COUNT " ")) (\HPRINT X) (PRIN1 "}"))
          (T (\HPRINT X)))
    (SPACES 1)))

(\HPRINTOTHER
  (LAMBDA (X MARK)
    (PROG ((SHELL (\SHELLOF X)) (TYPE (TYPENAME X)) ITEMS)
          (SELECTQ TYPE
            (ARRAYP (PRIN1 (CONCAT MARK "{Y" (ARRAYSIZE X) " " (ARRAYTYP X) " " (ARRAYORIG X) " "))
                    (\MAPRUNS X '\HPRINTITEM))
            (HARRAYP (SETQ ITEMS (DREVERSE (\CONTENTS X)))
                     (PRIN1 (CONCAT MARK "{H"))
                     (PRIN2 (COND ((SHELL.GROWTH SHELL) (CDR SHELL)) (T (SHELL.SIZE SHELL))) NIL \HPRINTTABLE)
                     (PRIN1 (CONCAT " " (LRSH (LENGTH ITEMS) 1) " ")))
            (READTABLEP (PRIN1 (CONCAT MARK "{D"))
                        (RPTQ 128 (OR (EQUAL (GETSYNTAX (SUB1 RPTN) X) (GETSYNTAX (SUB1 RPTN) 'ORIG))
                                      (SETQ ITEMS (CONS (SUB1 RPTN) ITEMS))))
                        (PRIN2 ITEMS NIL \HPRINTTABLE)
                        (SETQ ITEMS (MAPCAR ITEMS (FUNCTION (LAMBDA (CODE) (GETSYNTAX CODE X))))))
            (TERMTABLEP (PRIN1 (CONCAT MARK "{T"))
                        (SETQ ITEMS (NCONC1 (\TERMDIFFERENCES X) NIL)))
            (PROGN (OR SHELL (RETURN (PROGN (PRINTOUT T "cannot print this item  " X T)
                                            (PRIN1 MARK)
                                            (PRIN2 (MKATOM X) NIL \HPRINTTABLE))))
                   (PRIN1 (CONCAT MARK (COND ((EQ \TYPESSEEN T) "{~") (T "{$"))))
                   (\HPRINTITEM TYPE)
                   (COND ((NOT (OR (EQ \TYPESSEEN T) (MEMB TYPE \TYPESSEEN)))
                          (SETQ \TYPESSEEN (CONS TYPE \TYPESSEEN))
                          (PRIN2 (GETFIELDSPECS X) NIL \HPRINTTABLE)))
                   (SETQ ITEMS (\CONTENTS X))))
          (MAPC ITEMS (FUNCTION \HPRINTITEM))
          (PRIN1 "}"))))

(\TERMDIFFERENCES
  (LAMBDA (TTBL)
    (* The settings in which a terminal table differs from ORIG, as \HREADTERMTABLE takes them.)
    (LET ((ITEMS (MAPCONC '(CHARDELETE LINEDELETE RETYPE CTRLV EOL)
                          (FUNCTION (LAMBDA (CLASS)
                                      (AND (NOT (EQUAL (GETSYNTAX CLASS TTBL) (GETSYNTAX CLASS 'ORIG)))
                                           (LIST CLASS (GETSYNTAX CLASS TTBL))))))))
      (RPTQ 32 (OR (EQ (ECHOCONTROL (SUB1 RPTN) NIL TTBL) (ECHOCONTROL (SUB1 RPTN) NIL 'ORIG))
                   (SETQ ITEMS (CONS (ECHOCONTROL (SUB1 RPTN) NIL TTBL) (CONS (SUB1 RPTN) ITEMS)))))
      (NCONC (AND (GETCONTROL TTBL) (LIST 'CONTROL))
             (AND (NULL (GETECHOMODE TTBL)) (LIST 'ECHOMODE))
             (MKLIST (GETRAISE TTBL))
             ITEMS
             (MAPCONC '(DELETELINE 1STCHDEL NTHCHDEL POSTCHDEL EMPTYCHDEL)
                      (FUNCTION (LAMBDA (TYPE)
                                  (AND (NOT (STREQUAL (GETDELETECONTROL TYPE TTBL)
                                                      (GETDELETECONTROL TYPE 'ORIG)))
                                       (LIST TYPE (GETDELETECONTROL TYPE TTBL))))))
             (AND (EQ (GETDELETECONTROL 'ECHO TTBL) 'NOECHO) (LIST 'NOECHO))))))

(DMPHASH
  (NLAMBDA \VALUE
    (* Prints forms that make again the hash arrays in the variables named.)
    (MAPC \VALUE (FUNCTION \DUMPHASH))))

(\DUMPHASH
  (LAMBDA (NAME)
    (PROG ((TABLE (EVAL NAME)) FORM)
          (SETQ FORM (LIST 'HARRAY (HARRAYSIZE TABLE)))
          (PRINT (LIST 'RPAQ NAME (COND ((LISTP TABLE) (LIST 'CONS FORM (KWOTE (CDR TABLE)))) (T FORM))))
          (MAP (\CONTENTS (\HARRAY TABLE))
               (FUNCTION (LAMBDA (TAIL) (PRINT (LIST 'PUTHASH (KWOTE (CAR TAIL)) (KWOTE (CADR TAIL)) NAME))))
               (FUNCTION CDDR)))))
)
STOP
