(* Identifiers, and their properties and flags. The flags of an identifier are a list under \FLAGS,
   so they never clash with its properties.)

(GLOBALVARS \SL.GENSYMS \SL.CHARACTERS #$EOL$ #$EOF$ \DIALECT)

(SETQ \SL.GENSYMS 0)

(* The identifier last made for each character code.)
(SETQ \SL.CHARACTERS (\NEWARRAY 128 0 1))

(DEFINEQ

(\SL.CHARACTER
  (LAMBDA (CODE)
    (* The interned identifier of one character.)
    (COND ((EQ CODE 31) #$EOL$)
          ((ELT \SL.CHARACTERS CODE))
          (T (SETA \SL.CHARACTERS CODE (\DIALECT.INTERN (\CODESTRING (LIST CODE))))))))

(\SL.CODE
  (LAMBDA (X)
    (* The code of X, if that is an identifier of one character.)
    (AND (LITATOM X) (EQ (NCHARS X) 1) (CHCON1 X))))

(\SL.DIGITP
  (LAMBDA (CODE)
    (AND CODE (IGREATERP CODE 47) (ILESSP CODE 58))))

(\SL.LETTERP
  (LAMBDA (CODE)
    (AND CODE (IGREATERP (SETQ CODE (LOGOR CODE 32)) 96) (ILESSP CODE 123))))

(#DIGIT
  (LAMBDA (U)
    (* T for the identifiers !0 to !9.)
    (LET ((CODE (\SL.CODE U)))
      (AND (\SL.DIGITP CODE) (EQ U (\SL.CHARACTER CODE))))))

(#LITER
  (LAMBDA (U)
    (* T for the identifier of a letter, in either case.)
    (LET ((CODE (\SL.CODE U)))
      (AND (\SL.LETTERP CODE) (EQ U (\SL.CHARACTER CODE))))))

(#EXPLODE
  (LAMBDA (U)
    (* The characters that PRIN1 prints for U, which is neither a pair nor a vector.)
    (AND (OR (LISTP U) (\SL.ELEMENTS U)) (\SL.MISMATCH U "id, number, string or function-pointer" '#EXPLODE))
    (MAPCAR (CHCON U T) (FUNCTION \SL.CHARACTER))))

(#COMPRESS
  (LAMBDA (U)
    (* The number, string, function pointer or uninterned identifier that the characters U spell.)
    (LET ((CODES (MAPCAR (\SL.IDLIST U '#COMPRESS) (FUNCTION \SL.CODE))))
      (OR (AND CODES
               (NOT (MEMB NIL CODES))
               (COND ((EQ (CAR CODES) 34) (\SL.COMPRESSSTRING (CDR CODES)))
                     ((EQ (CAR CODES) 35) (\SL.POINTERNAMED (\CODESTRING (CDR CODES))))
                     ((OR (EQ (CAR CODES) 33) (\SL.LETTERP (CAR CODES))) (\SL.COMPRESSID CODES))
                     (T (\SL.NUMERAL CODES))))
          (\SL.FAIL "Poorly formed atom in COMPRESS")))))

(\SL.COMPRESSSTRING
  (LAMBDA (CODES)
    (* The string that CODES spell after its opening quote, or NIL.)
    (PROG (TEXT)
      NEXT (COND ((NULL CODES) (RETURN NIL))
                 ((NEQ (CAR CODES) 34))
                 ((NULL (SETQ CODES (CDR CODES))) (RETURN (\CODESTRING (DREVERSE TEXT))))
                 ((NEQ (CAR CODES) 34) (RETURN NIL)))
          (SETQ TEXT (CONS (CAR CODES) TEXT))
          (SETQ CODES (CDR CODES))
          (GO NEXT))))

(\SL.COMPRESSID
  (LAMBDA (CODES)
    (PROG (NAME)
      NEXT (COND ((NULL CODES) (RETURN (\NEWATOM (\SL.NAME (\CODESTRING (DREVERSE NAME)) '#COMPRESS))))
                 ((EQ (CAR CODES) 33) (OR (SETQ CODES (CDR CODES)) (RETURN NIL)))
                 ((NOT (OR (\SL.LETTERP (CAR CODES)) (\SL.DIGITP (CAR CODES)))) (RETURN NIL)))
          (SETQ NAME (CONS (CAR CODES) NAME))
          (SETQ CODES (CDR CODES))
          (GO NEXT))))

(\SL.NUMERAL
  (LAMBDA (CODES)
    (* The number that CODES spell, or NIL.)
    (AND (EVERY CODES (FUNCTION (LAMBDA (CODE TAIL) (OR (\SL.DIGITP CODE) (MEMB CODE '(43 45 46 69))))))
         (LET* ((TEXT (\CODESTRING CODES)) (NUMBER (READ TEXT)))
           (AND (\ANYNUMBERP NUMBER) (EQ (NCHARS TEXT) 0) NUMBER)))))

(\SL.NAME
  (LAMBDA (TEXT FN)
    (* TEXT, which FN needs to fit in an identifier.)
    (COND ((ILESSP (NCHARS TEXT) 128) TEXT)
          (T (\SL.FAIL (CONCAT "Too many characters to " FN))))))

(#ORDERP
  (LAMBDA (U V)
    (* T unless the name of the identifier U comes after that of V, by the codes of their characters.)
    (AND (ALPHORDER (\SL.ID U '#ORDERP) (\SL.ID V '#ORDERP)) T)))

(#GENSYM
  (LAMBDA NIL
    (* A new identifier that is not on the OBLIST.)
    (\SL.GENSYM)))

(\SL.GENSYM
  (LAMBDA NIL
    (SETQ \SL.GENSYMS (ADD1 \SL.GENSYMS))
    (\NEWATOM (CONCAT (SUBSTRING "G000" 1 (IMAX 1 (IDIFFERENCE 5 (NCHARS \SL.GENSYMS)))) \SL.GENSYMS))))

(#INTERN
  (LAMBDA (U)
    (* The identifier on the OBLIST with the name of U, a string or an identifier. If there is none,
       such an identifier itself is entered.)
    (COND ((STRINGP U) (\SL.NAME U '#INTERN))
          ((NOT (LITATOM U)) (\SL.MISMATCH U "id or string" '#INTERN))
          ((OR (\FINDATOM U \DIALECT) (STREQUAL (MKSTRING U) "NIL") (EQ U #$EOL$) (EQ U #$EOF$)))
          (T (\ADDATOM U \DIALECT)))
    (\DIALECT.INTERN U)))

(#REMOB
  (LAMBDA (U)
    (* Take the identifier U off the OBLIST, and give it.)
    (AND (\SL.CODE (\SL.ID U '#REMOB)) (SETA \SL.CHARACTERS (CHCON1 U) NIL))
    (\REMOB U \DIALECT)))

(#GET
  (LAMBDA (U IND)
    (* The property of U under IND, or NIL.)
    (GETPROP U IND)))

(#PUT
  (LAMBDA (U IND PROP)
    (* Make PROP the property of U under IND, and give it.)
    (OR (LITATOM U) (\SL.ID U '#PUT))
    (OR (LITATOM IND) (\SL.ID IND '#PUT))
    (\PUTPROP U IND PROP)))

(#REMPROP
  (LAMBDA (U IND)
    (* Remove the property of U under IND, and give it.)
    (AND (LITATOM U) (PROG1 (GETPROP U IND) (REMPROP U IND)))))

(#FLAGP
  (LAMBDA (U V)
    (* T if U has the flag V.)
    (AND (MEMB V (GETPROP U '\FLAGS)) T)))

(#FLAG
  (LAMBDA (U V)
    (* Give each identifier of the list U the flag V.)
    (\SL.IDLIST U '#FLAG)
    (\SL.ID V '#FLAG)
    (MAPC U (FUNCTION (LAMBDA (ID)
                        (OR (MEMB V (GETPROP ID '\FLAGS))
                            (\PUTPROP ID '\FLAGS (CONS V (GETPROP ID '\FLAGS)))))))))

(#REMFLAG
  (LAMBDA (U V)
    (* Take the flag V from each identifier of the list U.)
    (\SL.IDLIST U '#REMFLAG)
    (\SL.ID V '#REMFLAG)
    (MAPC U (FUNCTION (LAMBDA (ID)
                        (AND (MEMB V (GETPROP ID '\FLAGS))
                             (\PUTPROP ID '\FLAGS (REMOVE V (GETPROP ID '\FLAGS)))))))))
)
STOP
