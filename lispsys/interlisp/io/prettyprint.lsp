(* The prettyprinter. An argument follows atoms on their line, and otherwise starts a line under the first
   argument; where that would run past the margin, the arguments are indented by two instead. In a definition,
   COND, PROG, LAMBDA, comments and CLISP have layouts of their own.

   The last element of a list is told how its parent will close. CLOSING is NIL for an element that is not
   last, PAREN if parentheses follow, and BRACKET if one right bracket will close it along with its parent.)

(GLOBALVARS #RPARS FIRSTCOL PRETTYLCOM COMMENTFLG PRETTYTABFLG PRETTYPRINTMACROS PRETTYPRINTYPEMACROS
            PRETTYEQUIVLST LAMBDASPLST CLISPARRAY FILELINELENGTH ABBREVLST LCASELST UCASELST)
(SPECVARS \PPWIDEST \PPDEF \OUTPUT PRETTYFLG PRETTYTRANFLG CLISPIFYPRETTYFLG **COMMENT**FLG)

(* No element of the list that is being printed needs more columns than \PPWIDEST. That saves measuring each
   again at every level.)
(\CONSTANTS (PP.UNMEASURED 10000) (PP.LONGATOM 40))
(SETQ \PPWIDEST PP.UNMEASURED)

(SETQ #RPARS 4)
(SETQ FIRSTCOL 60)
(SETQ PRETTYLCOM 25)
(SETQ FILELINELENGTH 102)
(SETQ COMMENTFLG '*)
(SETQ **COMMENT**FLG "  **COMMENT**  ")
(SETQ PRETTYFLG (SETQ PRETTYTABFLG T))
(SETQ PRETTYPRINTMACROS (SETQ PRETTYPRINTYPEMACROS (SETQ UCASELST NIL)))
(SETQ PRETTYEQUIVLST '((SELCHARQ . SELECTQ) (SELECTC . SELECTQ) (RESETVARS . PROG) (PROG* . PROG)))
(SETQ LCASELST '(AND EVERY GET GO LAST LENGTH LIST NOT OR SET SOME))
(SETQ ABBREVLST '(ETC. I.E. E.G. etc. i.e. e.g.))
(RPAQ? LAMBDASPLST '(LAMBDA NLAMBDA))
(RPAQ? PRETTYTRANFLG NIL)
(RPAQ? CLISPIFYPRETTYFLG NIL)

(DEFINEQ

(PRINTDEF
  (LAMBDA (EXPR LEFT DEF TAILFLG FNSLST FILE)
    (* Lays EXPR out over as many lines as it needs, starting in column LEFT, or for T where printing stands.
       DEF asks for the layouts of code. TAILFLG leaves out the outermost pair of parentheses.)
    (LET ((\OUTPUT (\OPENNAME (OR FILE \OUTPUT) 2)) (\PPDEF DEF)
          (\PPWIDEST PP.UNMEASURED))
      (AND (NUMBERP LEFT) (TAB LEFT 0))
      (COND ((AND TAILFLG (LISTP EXPR))
             (\PPINSIDE EXPR NIL (IDIFFERENCE (POSITION) (COND ((AND DEF (LISTP (CAR EXPR))) 2) (T 1)))))
            (PRETTYFLG (\PP EXPR NIL))
            (T (PRIN2 EXPR)))
      NIL)))

(\INDENT
  (LAMBDA (COLUMN FILE)
    (* Go to COLUMN from the start of a line.)
    (AND PRETTYTABFLG (IGREATERP COLUMN 7) (NEQ (OR FILE \OUTPUT) T)
         (PROG ((TAB (CHARACTER CH.TAB)) (LEFT COLUMN))
           LP  (PRIN1 TAB FILE)
               (AND (IGREATERP (SETQ LEFT (IDIFFERENCE LEFT 8)) 7) (GO LP))))
    (SPACES (IDIFFERENCE COLUMN (POSITION FILE)) FILE)))

(\PPLINE
  (LAMBDA (COLUMN)
    (TERPRI)
    (\INDENT (COND ((ILESSP COLUMN (IDIFFERENCE (LINELENGTH) 2)) COLUMN) (T (IQUOTIENT (LINELENGTH) 2))))))

(\PPKIND
  (LAMBDA (X)
    (* Which layout the list X gets.)
    (AND \PPDEF
         (LET ((HEAD (OR (CDR (FASSOC (CAR X) PRETTYEQUIVLST)) (CAR X))))
           (COND ((NOT (AND HEAD (LITATOM HEAD))) NIL)
                 ((EQ HEAD COMMENTFLG) 'COMMENT)
                 ((NLISTP (CDR X)) NIL)
                 (T (SELECTQ HEAD
                      ((COND PROG SELECTQ FUNCTION) HEAD)
                      (COND ((FMEMB HEAD LAMBDASPLST) 'LAMBDA)
                            ((AND (GETPROP HEAD 'CLISPWORD) (NOT (FGETD HEAD)))
                             (CAR (FMEMB (\PPWORD HEAD) '(IFWORD FORWORD RECORDTRAN))))))))))))

(\PPWIDTH
  (LAMBDA (X LIMIT)
    (* The columns that X needs in its usual layout. Measuring stops at any number over LIMIT.)
    (COND ((NLISTP X)
           (LET ((N (COND ((LITATOM X) (NCHARS X)) (T (NCHARS X T)))))
             (COND ((IGREATERP N PP.LONGATOM) PP.LONGATOM) (T N))))
          ((MINUSP LIMIT) 0)
          ((AND \PPDEF (EQ (CAR X) COMMENTFLG)) 0)
          (T (LET ((INDENT (\PPINDENTATION X (\PPKIND X))))
               (IPLUS INDENT
                      (\PPWIDESTOF (COND ((LISTP (CAR X)) X) (T (CDR X))) (IDIFFERENCE LIMIT INDENT))))))))

(\PPINDENTATION
  (LAMBDA (X KIND)
    (* How far the usual layout sets in the arguments of X.)
    (SELECTQ KIND
      ((COND LAMBDA FUNCTION) 2)
      ((PROG IFWORD FORWORD) 8)
      (COND ((LISTP (CAR X)) 2)
            ((LITATOM (CAR X)) (IPLUS 2 (NCHARS (CAR X))))
            (T (IPLUS 2 (NCHARS (CAR X) T)))))))

(\PPWIDESTOF
  (LAMBDA (TAIL LIMIT)
    (* The greatest width among the elements of TAIL, with a parenthesis after the last.)
    (PROG ((WIDEST 0) WIDTH)
      LP  (AND (OR (NLISTP TAIL) (IGREATERP WIDEST LIMIT)) (RETURN WIDEST))
          (SETQ WIDTH (\PPWIDTH (CAR TAIL) LIMIT))
          (OR (SETQ TAIL (CDR TAIL)) (SETQ WIDTH (ADD1 WIDTH)))
          (AND (IGREATERP WIDTH WIDEST) (SETQ WIDEST WIDTH))
          (GO LP))))

(\PPFITSHERE
  (LAMBDA (X COLUMN)
    (* True if X, an element, can follow on this line. Before COLUMN, a new line would gain nothing.)
    (LET* ((HERE (POSITION))
           (ROOM (IDIFFERENCE (LINELENGTH) (IPLUS HERE (COND ((LISTP X) 1) (T 2))))))
      (OR (ILESSP HERE COLUMN) (NOT (IGREATERP \PPWIDEST ROOM)) (NOT (IGREATERP (\PPWIDTH X ROOM) ROOM))))))

(\PPWORD
  (LAMBDA (X)
    (AND (LITATOM X) (CAR (LISTP (GETPROP X 'CLISPWORD))))))

(\PPCOMMENTP
  (LAMBDA (X)
    (AND \PPDEF (LISTP X) (EQ (CAR X) COMMENTFLG))))

(\PPROOM
  (LAMBDA NIL
    (* The columns left after one more space.)
    (IDIFFERENCE (LINELENGTH) (ADD1 (POSITION)))))

(\PPCLOSERS
  (LAMBDA (X N)
    (* True if the list X ends with at least N right parentheses.)
    (OR (ILESSP N 2)
        (AND (NULL (CDR (SETQ X (LAST X)))) (LISTP (CAR X)) (NOT (\PPCOMMENTP (CAR X)))
             (\PPCLOSERS (CAR X) (SUB1 N))))))

(\PPMACRO
  (LAMBDA (FN X)
    (* A user's printer may look at FORMFLG, true within code, and at the right margin.)
    (LET ((FORMFLG \PPDEF) (LASTCOL (LINELENGTH)) (\PPWIDEST PP.UNMEASURED))
      (DECLARE (SPECVARS FORMFLG LASTCOL))
      (APPLY* FN X))))

(\PP
  (LAMBDA (X CLOSING MARGIN)
    (* MARGIN is where X would have started on a line of its own. A COND or LAMBDA is indented from there.)
    (PROG (FN)
      (COND ((LISTP X)
             (AND PRETTYTRANFLG CLISPARRAY (SETQ X (OR (GETHASH X CLISPARRAY) X)))
             (AND PRETTYPRINTMACROS (LISTP X) (SETQ FN (CDR (ASSOC (CAR X) PRETTYPRINTMACROS)))
                  (NULL (SETQ X (\PPMACRO FN X)))
                  (RETURN NIL)))
            ((AND PRETTYPRINTYPEMACROS
                  (SETQ FN (CDR (OR (ASSOC (TYPENAME X) PRETTYPRINTYPEMACROS)
                                    (ASSOC (NTYP X) PRETTYPRINTYPEMACROS)))))
             (RETURN (APPLY* FN X))))
      (COND ((NLISTP X) (PRIN2 X))
            ((AND \PPDEF (EQ (CAR X) COMMENTFLG)) (COMMENT1 X))
            (T (\PPLIST X CLOSING MARGIN (OR FN PRETTYTRANFLG)))))))

(\PPLIST
  (LAMBDA (X CLOSING MARGIN CHANGED)
    (* CHANGED says that X may not be what was measured.)
    (LET* ((KIND (\PPKIND X))
           (BRACKET (AND #RPARS (NEQ CLOSING 'BRACKET)
                         (OR (EQ KIND 'LAMBDA) (EQ (CAR X) 'LAMBDA) (EQ (CAR X) 'NLAMBDA)
                             (AND (NULL CLOSING) (\PPCLOSERS X #RPARS)))))
           (INNER (COND ((OR BRACKET (EQ CLOSING 'BRACKET)) 'BRACKET) (T 'PAREN)))
           (\PPWIDEST (\PPMEASURE X KIND CHANGED)))
      (PRIN1 (COND (BRACKET "[") (T "(")))
      (\PPINSIDE X KIND (OR (SELECTQ KIND ((COND LAMBDA FUNCTION) MARGIN) NIL) (SUB1 (POSITION))) INNER)
      (COND (BRACKET (PRIN1 "]"))
            ((NEQ CLOSING 'BRACKET) (PRIN1 ")"))))))

(\PPMEASURE
  (LAMBDA (X KIND CHANGED)
    (* \PPWIDEST for the elements of X.)
    (COND ((OR CHANGED (EQ \PPWIDEST PP.UNMEASURED))
           (LET* ((LIMIT (LINELENGTH)) (WIDEST (\PPWIDESTOF (COND ((LISTP (CAR X)) X) (T (CDR X))) LIMIT)))
             (COND ((IGREATERP WIDEST LIMIT) PP.UNMEASURED) (T WIDEST))))
          (T (IDIFFERENCE \PPWIDEST (\PPINDENTATION X KIND))))))

(\PPINSIDE
  (LAMBDA (X KIND COLUMN CLOSING)
    (* The elements of X, whose left parenthesis is at COLUMN.)
    (COND ((OR (LISTP (CAR X)) PRETTYPRINTYPEMACROS)
           (\PP (CAR X) (AND (NULL (CDR X)) CLOSING) (IPLUS COLUMN 2)))
          (T (PRIN2 (CAR X))))
    (SELECTQ KIND
      (COND (\PPTAIL (CDR X) (IPLUS COLUMN 2) CLOSING 'LIST))
      (LAMBDA (\PPBODY (CDR X) (IPLUS COLUMN 2) CLOSING))
      (PROG (\PPPROG (CDR X) CLOSING))
      (SELECTQ (SETQ COLUMN (\PPARGCOLUMN (CDR X) COLUMN))
        (SPACES 1)
        (\PP (CADR X) (AND (NULL (CDDR X)) CLOSING))
        (\PPTAIL (CDDR X) COLUMN CLOSING 'LIST))
      (FUNCTION (COND ((AND (NULL (CDDR X)) (LISTP (CADR X)) (EQ (\PPKIND (CADR X)) 'LAMBDA))
                       (SPACES 1)
                       (\PPFUNCTION (CADR X) (IPLUS COLUMN 4) CLOSING))
                      (T (\PPTAIL (CDR X) (\PPARGCOLUMN (CDR X) COLUMN) CLOSING 'ATOMS))))
      ((IFWORD FORWORD RECORDTRAN) (\PPCLISP X KIND COLUMN CLOSING))
      (COND ((LISTP (CAR X)) (\PPTAIL (CDR X) (IPLUS COLUMN (COND (\PPDEF 2) (T 1))) CLOSING 'LIST))
            ((AND (EQ (CAR X) 'SETQ) (LISTP (CDR X)) (LISTP (CDDR X)) (LISTP (CADDR X))
                  (EQ (\PPKIND (CADDR X)) 'COND))
             (\PPTAIL (CDR X) (IPLUS COLUMN 2) CLOSING 'ATOMS))
            (T (\PPTAIL (CDR X) (\PPARGCOLUMN (CDR X) COLUMN) CLOSING 'ATOMS))))))

(\PPARGCOLUMN
  (LAMBDA (TAIL COLUMN)
    (LET* ((NEXT (ADD1 (POSITION))) (ROOM (IDIFFERENCE (LINELENGTH) NEXT)))
      (COND ((OR (ILESSP NEXT (IPLUS COLUMN 6))
                 (NOT (IGREATERP \PPWIDEST ROOM))
                 (NOT (IGREATERP (\PPWIDESTOF TAIL ROOM) ROOM)))
             NEXT)
            (T (IPLUS COLUMN 2))))))

(\PPTAIL
  (LAMBDA (TAIL COLUMN CLOSING AFTER)
    (* The rest of a list, with new lines at COLUMN. AFTER tells what came before: a LIST; one ATOM after a
       list, which only an atom may follow on its line; or ATOMS.)
    (PROG (X COMMENT)
      LP  (COND ((NULL TAIL) (RETURN (AND COMMENT (\PPLINE COLUMN))))
                ((NLISTP TAIL) (PRIN1 " . ") (RETURN (PRIN2 TAIL))))
          (SETQ X (CAR TAIL))
          (COND ((SETQ COMMENT (AND (LISTP X) (\PPCOMMENTP X))) (AND (EQ AFTER 'ATOMS) (SPACES 1)))
                ((OR (EQ AFTER 'LIST) (AND (LISTP X) (EQ AFTER 'ATOM)) (NOT (\PPFITSHERE X COLUMN)))
                 (\PPLINE COLUMN))
                (T (SPACES 1)))
          (SETQ TAIL (CDR TAIL))
          (COND ((LISTP X)
                 (LET ((HERE (POSITION)))
                   (\PP X (AND (NULL TAIL) CLOSING) (COND ((ILESSP HERE COLUMN) HERE) (T COLUMN))))
                 (SETQ AFTER 'LIST))
                (T (COND (PRETTYPRINTYPEMACROS (\PP X)) (T (PRIN2 X)))
                   (SETQ AFTER (COND ((EQ AFTER 'LIST) 'ATOM) (T 'ATOMS)))))
          (GO LP))))

(\PPVARIABLES
  (LAMBDA (TAIL CLOSING)
    (SPACES 1)
    (LET ((\PPDEF NIL) (\PPWIDEST PP.UNMEASURED)) (\PP (CAR TAIL) (AND (NULL (CDR TAIL)) CLOSING)))))

(\PPBODY
  (LAMBDA (TAIL COLUMN CLOSING)
    (* The parameters and the body of a LAMBDA.)
    (\PPVARIABLES TAIL CLOSING)
    (\PPTAIL (CDR TAIL) COLUMN CLOSING (COND ((LISTP (CAR TAIL)) 'LIST) (T 'ATOM)))))

(\PPFUNCTION
  (LAMBDA (X COLUMN CLOSING)
    (* A LAMBDA inside FUNCTION, whose body starts at COLUMN.)
    (LET ((BRACKET (AND #RPARS (NEQ CLOSING 'BRACKET))))
      (PRIN1 (COND (BRACKET "[") (T "(")))
      (PRIN2 (CAR X))
      (\PPBODY (CDR X) COLUMN (COND (#RPARS 'BRACKET) (T 'PAREN)))
      (OR (EQ CLOSING 'BRACKET) (PRIN1 (COND (BRACKET "]") (T ")")))))))

(\PPPROG
  (LAMBDA (TAIL CLOSING)
    (* Labels stand four columns to the left of the statements.)
    (PROG ((COLUMN (ADD1 (POSITION))) LABELLED X)
          (\PPVARIABLES TAIL CLOSING)
      LP  (OR (LISTP (SETQ TAIL (CDR TAIL))) (RETURN (\PPTAIL TAIL)))
          (COND ((\PPCOMMENTP (SETQ X (CAR TAIL))))
                ((NLISTP X) (\PPLINE (IDIFFERENCE COLUMN 4)))
                ((AND LABELLED (NOT (IGREATERP (POSITION) COLUMN))) (SPACES (IDIFFERENCE COLUMN (POSITION))))
                (T (\PPLINE COLUMN)))
          (\PP X (AND (NULL (CDR TAIL)) CLOSING))
          (SETQ LABELLED (NLISTP X))
          (GO LP))))

(\PPFLATROOM
  (LAMBDA (X ROOM)
    (* What is left of ROOM if X is printed on one line; NIL if it is too long, or has a comment.)
    (COND ((NLISTP X) (AND (IGREATERP (SETQ ROOM (IDIFFERENCE ROOM (NCHARS X (NOT (LITATOM X))))) 0) ROOM))
          ((\PPCOMMENTP X) NIL)
          (T (PROG NIL
               LP  (COND ((NULL X) (RETURN (SUB1 ROOM)))
                         ((NLISTP X) (RETURN (\PPFLATROOM X (IDIFFERENCE ROOM 4))))
                         ((AND (IGREATERP ROOM 0) (SETQ ROOM (\PPFLATROOM (CAR X) (SUB1 ROOM))))
                          (SETQ X (CDR X))
                          (GO LP))))))))

(\PPONELINEP
  (LAMBDA (X)
    (* True if the usual layout gives X one line: only its last element is a list.)
    (COND ((NLISTP X) T)
          ((MEMB (\PPKIND X) '(COMMENT COND PROG IFWORD)) NIL)
          ((LISTP (CDR X)) (AND (NLISTP (CAR X)) (\PPONELINEP (CDR X))))
          (T (\PPONELINEP (CAR X))))))

(\PPCLISP
  (LAMBDA (X KIND COLUMN CLOSING)
    (* Each CLISP word begins a clause. Those of an IF start lines; the others do if they need the room.)
    (PROG ((TAIL (CDR X)) (WORD (CAR X)) FLAT CLAUSE NEXT)
          (SETQ FLAT T)
      LP  (SETQ NEXT (\PPCLAUSEEND TAIL KIND))
          (SETQ CLAUSE (COND (NEXT (LDIFF TAIL NEXT)) (T TAIL)))
          (COND ((AND (MEMB WORD '(create CREATE)) (LISTP CLAUSE))
                 (\PPFIELDS CLAUSE (AND (NULL NEXT) CLOSING)))
                (T (\PPTAIL CLAUSE (ADD1 (POSITION)) (AND (NULL NEXT) CLOSING) 'ATOMS)))
          (OR NEXT (RETURN NIL))
          (SETQ FLAT (AND FLAT (\PPONELINEP CLAUSE)))
          (SETQ WORD (CAR NEXT))
          (SETQ TAIL (CDR NEXT))
          (SETQ NEXT (\PPCLAUSEEND TAIL KIND))
          (SETQ CLAUSE (CONS WORD (COND (NEXT (LDIFF TAIL NEXT)) (T TAIL))))
          (COND ((EQ KIND 'IFWORD) (\PPLINE (IPLUS COLUMN (COND ((MEMB WORD '(then THEN)) 4) (T 2)))))
                ((AND FLAT (\PPONELINEP CLAUSE) (\PPFLATROOM CLAUSE (ADD1 (\PPROOM)))) (SPACES 1))
                (T (\PPLINE (IPLUS COLUMN 3)) (SETQ FLAT NIL)))
          (PRIN2 WORD)
          (GO LP))))

(\PPCLAUSEEND
  (LAMBDA (TAIL KIND)
    (SOME TAIL (FUNCTION (LAMBDA (X)
                           (COND ((EQ KIND 'RECORDTRAN) (MEMB X '(of with using copying reusing OF WITH USING
                                                                  COPYING REUSING)))
                                 (T (EQ (\PPWORD X) KIND))))))))

(\PPFIELDS
  (LAMBDA (TAIL CLOSING)
    (* The rest of a CREATE, with a line for each field.)
    (PROG ((COLUMN (ADD1 (POSITION))) AFTERLIST)
      LP  (OR (LISTP TAIL) (RETURN (\PPTAIL TAIL)))
          (COND ((OR AFTERLIST (EQ (CAR (LISTP (CDR TAIL))) '_)) (\PPLINE COLUMN)) (T (SPACES 1)))
          (\PP (CAR TAIL) (AND (NULL (CDR TAIL)) CLOSING))
          (SETQ AFTERLIST (LISTP (CAR TAIL)))
          (SETQ TAIL (CDR TAIL))
          (GO LP))))

(COMMENT1
  (LAMBDA (L)
    (* Print a comment: a short one from FIRSTCOL, and a long one, or one with a second star, from column 10.
       On the terminal **COMMENT**FLG, unless it is NIL, is printed instead.)
    (LET ((SECOND (CAR (LISTP (CDR L)))) (MARGIN (IMIN FIRSTCOL (IDIFFERENCE (LINELENGTH) 12))))
      (AND (EQ SECOND 'E) (LISTP (CDDR L)) (LISTP (CADDR L)) (NULL (CDDDR L))
           (NOT (AND **COMMENT**FLG (EQ \OUTPUT T)))
           (EVAL (CADDR L)))
      (AND (EQ SECOND '%%) (NEQ \OUTPUT T) (RPLACD L (\LOWERCOMMENT (CDDR L) T)))
      (COND ((AND **COMMENT**FLG (EQ \OUTPUT T)) (PRIN1 **COMMENT**FLG))
            ((OR (EQ SECOND COMMENTFLG) (IGREATERP (COUNT L) PRETTYLCOM))
             (TERPRI)
             (\PPLINE 10)
             (\FILLWORDS L 10 (IDIFFERENCE (LINELENGTH) 10) T T)
             (TERPRI))
            (T (COND ((ILESSP (POSITION) MARGIN) (TAB MARGIN)) (T (\PPLINE MARGIN)))
               (\FILLWORDS L MARGIN (LINELENGTH) T T))))))

(\LOWERCOMMENT
  (LAMBDA (WORDS CAPITAL)
    (* The words of a comment as English: in lower case, except for those that name something in Lisp.)
    (MAPCAR WORDS
            (FUNCTION (LAMBDA (WORD)
                        (PROG1 (COND ((LISTP WORD) (\LOWERCOMMENT WORD))
                                     ((NOT (LITATOM WORD)) WORD)
                                     ((EQ (NCHARS WORD) 1) (L-CASE WORD CAPITAL))
                                     ((EQ (CHCON1 WORD) CH.UPARROW) (SUBATOM WORD 2))
                                     ((EQ (CHCON1 WORD) CH.PERCENT) (L-CASE (SUBATOM WORD 2) CAPITAL))
                                     ((\LISPWORDP WORD) WORD)
                                     (T (L-CASE WORD CAPITAL)))
                               (SETQ CAPITAL (AND (LITATOM WORD) (EQ (NTHCHAR WORD -1) '%.)
                                                  (NOT (MEMB WORD ABBREVLST))))))))))

(\LISPWORDP
  (LAMBDA (WORD)
    (COND ((AND (IGREATERP (NCHARS WORD) 1) (MEMB (NTHCHARCODE WORD -1) '(33 44 46 58 59 63)))
           (\LISPWORDP (SUBATOM WORD 1 -2)))
          (T (AND (LITATOM WORD)
                  (NOT (MEMB WORD LCASELST))
                  (OR (MEMB WORD UCASELST) (FGETD WORD) (BOUNDP WORD) (GETPROPLIST WORD)))))))

(\SOURCEDEF
  (LAMBDA (FN)
    (* The expression that defines FN, without breaks or advice; NIL if none is in memory.)
    (AND (LITATOM FN)
         (LET ((DEF (COND ((GETD 'VIRGINFN) (VIRGINFN FN)) (T (GETD FN)))))
           (COND ((AND (LISTP DEF) (EXPRP DEF)) DEF) (T (LISTP (GETPROP FN 'EXPR))))))))

(\PPDEFINITION
  (LAMBDA (FN DEF)
    (AND CLISPIFYPRETTYFLG (GETD 'CLISPIFY)
         (COND ((LISTP CLISPIFYPRETTYFLG) (MEMB FN CLISPIFYPRETTYFLG)) (T T))
         (SETQ DEF (CLISPIFY DEF)))
    (PRIN1 "(")
    (PRIN2 FN)
    (TERPRI)
    (PRINTDEF DEF 2 T)
    (PRIN1 ")")))

(PRETTYPRINT
  (LAMBDA (FNS)
    (* Lays out functions where PRINT would print. FNS lists their names, or is a variable that does. For a
       name with no definition, its value is shown.)
    (COND ((OR (LISTP FNS) (NULL FNS)) (MAPCAR FNS (FUNCTION \PRETTYPRINTONE)))
          (T (PRETTYPRINT (OR (LISTP (GETTOPVAL FNS)) (LIST FNS))) FNS))))

(\PRETTYPRINTONE
  (LAMBDA (FN)
    (LET ((DEF (\SOURCEDEF FN)) SPELLING)
      (AND (NULL DEF) (SETQ DEF (\DEFONFILE FN)) (\LOADMESSAGE (CONCAT "loading from " (\SOURCEFILEOF FN))))
      (COND (DEF (TERPRI) (\PPDEFINITION FN DEF) (TERPRI) FN)
            ((LISTP FN) (PRINTDEF FN 2) (TERPRI) FN)
            ((AND (LITATOM FN) (BOUNDP FN)) (PRINTDEF (EVAL FN) 2) (TERPRI) FN)
            ((AND (LITATOM FN) (NOT (FGETD FN)) (GETD 'MISSPELLED?)
                  (SETQ SPELLING (MISSPELLED? FN 70 (GETTOPVAL 'USERWORDS))) (NEQ SPELLING FN))
             (\PRETTYPRINTONE SPELLING))
            (T (PRINT (CONS FN '(not printable)) T T) FN)))))

(\PPTERMINAL
  (LAMBDA (NAMES)
    (LET ((\OUTPUT T))
      (RESETFORM (SETREADTABLE T)
                 (PRETTYPRINT (COND ((LISTP NAMES) (MAPCAR NAMES (FUNCTION (LAMBDA (X)
                                                                             (COND ((EQ (CAR (LISTP X))
                                                                                        'QUOTE) (CADR X))
                                                                                   (T X))))))
                                    (NAMES (LIST NAMES))
                                    ((BOUNDP 'LASTWORD) (LIST (GETTOPVAL 'LASTWORD)))))))))

(PP
  (NLAMBDA X
    (* Prettyprint functions on the terminal.)
    (\PPTERMINAL X)))

(PP*
  (NLAMBDA X
    (* As PP, with the comments.)
    (LET ((**COMMENT**FLG NIL)) (\PPTERMINAL X))))

(PPT
  (NLAMBDA X
    (* As PP, with the translations of CLISP in its place.)
    (LET ((PRETTYTRANFLG T)) (\PPTERMINAL X))))

(WIDEPAPER
  (LAMBDA (FLG)
    (* Set the margins of files for wide paper, or with NIL for narrow. The value is the previous setting.)
    (PROG1 (EQ FILELINELENGTH 120)
           (SETQ FILELINELENGTH (COND (FLG 120) (T 72)))
           (SETQ FIRSTCOL (COND (FLG 80) (T 48)))
           (SETQ PRETTYLCOM (COND (FLG 28) (T 14))))))
)
