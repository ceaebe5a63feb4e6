(* Character codes, and sets of them. A bit table is an array
   of four words, with a bit for each character code from the left.)

(DEFINEQ

(MAKEBITTABLE
  (LAMBDA (L NEG A)
    (* A bit table of the characters or codes in L, or with NEG of all the others.
       It is made in A if that is a bit table.)
    (PROG ((WORDS (COND ((ARRAYP L) (COPYARRAY L)) (T (ARRAY 4 4)))) (N 0))
           (MAPC L (FUNCTION (LAMBDA (CODE)
                     (SETQ CODE (LOGAND 127 (OR (FIXP CODE) (CHCON1 CODE))))
                     (SETA WORDS (ADD1 (IQUOTIENT CODE 36))
                           (LOGOR (ELT WORDS (ADD1 (IQUOTIENT CODE 36)))
                                  (LLSH 1 (IDIFFERENCE 35 (IREMAINDER CODE 36))))))))
           (OR (AND (ARRAYP A) (IGEQ (ARRAYTYP A) 4)) (SETQ A WORDS))
      NEXT (AND (IGREATERP (SETQ N (ADD1 N)) 4) (RETURN A))
           (SETA A N (LOGXOR (ELT WORDS N) (COND (NEG -1) (T 0))))
           (GO NEXT))))

(STRPOSL
  (LAMBDA (A STR START NEG)
    (* The position in STR, from START, of the first character that is in the list
       or bit table A; or with NEG, that is not.)
    (PROG ((N (\SKIPPED (OR (STRINGP STR) (SETQ STR (MKSTRING STR))) START)) CODE)
           (OR (ARRAYP A) (SETQ A (MAPCAR A (FUNCTION (LAMBDA (X) (OR (FIXP X) (CHCON1 X)))))))
      NEXT (COND ((OR (MINUSP N) (NULL (SETQ CODE (NTHCHARCODE STR (SETQ N (ADD1 N)))))) (RETURN NIL))
                 ((NEQ (NULL NEG) (COND ((ARRAYP A) (IGEQ (LLSH (ELT A (ADD1 (IQUOTIENT CODE 36)))
                                                                (IREMAINDER CODE 36))
                                                          0))
                                        (T (NULL (MEMB CODE A)))))
                  (RETURN N)))
           (GO NEXT))))

(CASEARRAY
  (LAMBDA (OLDARRAY)
    (* An array that takes each character code to itself: element 1 is for code 0.)
    (PROG ((N 128))
           (OR (ARRAYP OLDARRAY) (SETQ OLDARRAY (ARRAY N N)))
      NEXT (SETA OLDARRAY N (SETQ N (SUB1 N)))
           (AND (ZEROP N) (RETURN OLDARRAY))
           (GO NEXT))))

(SETCASEARRAY
  (LAMBDA (CASEARRAY FROMCODE TOCODE)
    (* Makes such an array take FROMCODE to TOCODE.)
    (SETA CASEARRAY (ADD1 FROMCODE) TOCODE)))

(GETCASEARRAY
  (LAMBDA (CASEARRAY FROMCODE)
    (* The code that such an array takes FROMCODE to.)
    (ELT CASEARRAY (ADD1 FROMCODE))))

(SEPRCASE
  (LAMBDA (CLFLG)
    (* A case array that takes to 0 whatever ends an atom in a file, and with CLFLG the operators of CLISP
       too. With it, FILEPOS finds " FOO " wherever FOO is a whole atom.)
    (LET ((CASES (CASEARRAY)))
      (MAPC (APPEND (GETBRK FILERDTBL) (GETSEPR FILERDTBL) (CHCON (COND (CLFLG "|!'*+-/:<=>@^_~") (T "|"))))
            (FUNCTION (LAMBDA (CODE) (SETCASEARRAY CASES CODE 0))))
      CASES)))

(UCASECODE
  (LAMBDA (CODE)
    (* The code of the same character in upper case.)
    (\UPPERCODE CODE)))

(DIGITCHARP
  (LAMBDA (CODE)
    (* True for the code of a decimal digit.)
    (AND (IGEQ CODE 48) (ILEQ CODE 57))))

(COPYSTRING
  (LAMBDA (X)
    (* A new string with the characters of X.)
    (CONCAT X)))

(GNCCODE
  (LAMBDA (X)
    (* GNC that gives the code.)
    (AND (SETQ X (GNC X)) (CHCON1 X))))

(GLCCODE
  (LAMBDA (X)
    (* GLC that gives the code.)
    (AND (SETQ X (GLC X)) (CHCON1 X))))

(SELCHARQ
  (NLAMBDA \VALUE
    (* SELECTQ on a character code, with keys as CHARCODE takes them.)
    (\SELECTBY (EVAL (CAR \VALUE)) (CDR \VALUE) (FUNCTION \CHARCODE))))

(SIXBIT
  (LAMBDA (X)
    (* The word that has the first six characters of X in the SIXBIT code.)
    (PROG ((WORD 0) (N 0))
           (SETQ X (U-CASE (MKSTRING X)))
      NEXT (AND (IGREATERP (SETQ N (ADD1 N)) 6) (RETURN WORD))
           (SETQ WORD (LOGOR (LLSH WORD 6) (LOGAND 63 (IDIFFERENCE (OR (NTHCHARCODE X N) 32) 32))))
           (GO NEXT))))
)
STOP
