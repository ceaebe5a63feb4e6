(* Input beyond READ: lines, skipping, break characters, and the read macros of the terminal.)

(GLOBALVARS \LINEBUF FILERDTBL EDITRDTBL LISPXREADFN)
(SPECVARS \READDEPTH)

(RPAQ? LISPXREADFN 'READ)

(DEFINEQ

(READLINE
  (LAMBDA (RDTBL LINE LISPXFLG)
    (* The expressions on the rest of the terminal's line, added to LINE. A line that ends in a space, or in a
       list closed by a parenthesis, goes on after three dots. With LISPXFLG, a list that directly follows the
       first atom ends the line, so that F(X) is complete.)
    (PROG ((TABLE (GETREADTABLE (OR RDTBL T))) (FIRST T) SPACED CODE ITEM)
          (OR (READP T T) (RETURN LINE))
      LP  (SETQ CODE (\BIN T T))
          (COND ((OR (EQ CODE CH.EOL) (EQ CODE (\TERM 'EOL)))
                 (\BIN T)
                 (OR SPACED (RETURN LINE))
                 (GO MORE))
                ((SYNTAXP CODE 'SEPR TABLE) (\BIN T) (SETQ SPACED T) (GO LP))
                ((\CLOSERP CODE TABLE)
                 (READ T TABLE)
                 (RETURN (COND ((AND LISPXFLG FIRST (NOT SPACED)) (NCONC1 LINE NIL)) (T LINE)))))
          (SETQ ITEM (APPLY* (\LINKED LISPXREADFN) T TABLE))
          (SETQ LINE (NCONC1 LINE ITEM))
          (SETQ CODE (CHCON1 (LASTC T)))
          (COND ((OR (SYNTAXP CODE 'RIGHTBRACKET TABLE)
                     (AND LISPXFLG FIRST (NOT SPACED) (\CLOSERP CODE TABLE) (NOT (\LINELEFTP))))
                 (RETURN LINE)))
          (SETQ FIRST (SETQ SPACED NIL))
          (AND (\LINELEFTP) (GO LP))
      MORE (PRIN1 "..." T)
          (SETQ FIRST (SETQ SPACED NIL))
          (GO LP))))

(\LINELEFTP
  (LAMBDA NIL
    (AND \LINEBUF (NEQ 0 (NCHARS \LINEBUF)))))

(\CLOSERP
  (LAMBDA (CODE RDTBL)
    (MEMB (\CHARSYNTAX CODE RDTBL) '(RIGHTPAREN RIGHTBRACKET))))

(RATOMS
  (LAMBDA (A FILE RDTBL)
    (* A list of the atoms that RATOM reads before A.)
    (PROG (ATOMS NEXT)
      LP  (AND (EQP A (SETQ NEXT (RATOM FILE RDTBL))) (RETURN (DREVERSE ATOMS)))
          (SETQ ATOMS (CONS NEXT ATOMS))
          (GO LP))))

(GETCOMMENT
  (LAMBDA (X)
    (* The comment X with its text in memory: X itself, since no comment is left behind in its file.)
    X))

(SKIPSEPRS
  (LAMBDA (FILE RDTBL)
    (* Pass over separators, and give the next character without reading it; NIL at the end of the file.)
    (AND (\SKIPSEPRS FILE RDTBL) (PEEKC FILE T))))

(SKREAD
  (LAMBDA (FILE REREADSTRING)
    (* Pass over one expression, of which REREADSTRING has been read already. The value is a right parenthesis
       if that came first, a right bracket if one closed more than this expression, and else NIL.)
    (PROG ((BEFORE (AND REREADSTRING (CHCON REREADSTRING))) OPEN CODE CLASS INSTRING INATOM)
      LP  (COND (BEFORE (SETQ CODE (CAR BEFORE)))
                ((SETQ CODE (\BIN FILE T)))
                ((AND INATOM (NULL OPEN)) (RETURN NIL))
                (T (RETURN (READC FILE))))
          (SETQ CLASS (\CHARSYNTAX CODE FILERDTBL))
          (AND INATOM (NULL OPEN) (NOT (\WORDCHARP CODE FILERDTBL)) (RETURN NIL))
          (COND (BEFORE (SETQ BEFORE (CDR BEFORE))) (T (\BIN FILE)))
          (COND ((EQ CLASS 'ESCAPE)
                 (COND (BEFORE (SETQ BEFORE (CDR BEFORE))) (T (\READCODE FILE)))
                 (SETQ INATOM (NOT INSTRING)))
                ((EQ CLASS 'STRINGDELIM) (OR (SETQ INSTRING (NOT INSTRING)) OPEN (RETURN NIL)))
                (INSTRING)
                (T (SELECTQ CLASS
                     ((SEPRCHAR FONTCHANGE))
                     ((LEFTPAREN LEFTBRACKET) (SETQ OPEN (CONS CLASS OPEN)))
                     (RIGHTPAREN (OR OPEN (RETURN '%))) (OR (SETQ OPEN (CDR OPEN)) (RETURN NIL)))
                     (RIGHTBRACKET (OR (SETQ OPEN (MEMB 'LEFTBRACKET OPEN)) (RETURN '%]))
                                   (OR (SETQ OPEN (CDR OPEN)) (RETURN NIL)))
                     (BREAKCHAR (OR OPEN (RETURN NIL)))
                     (OR (MEMB CODE '(CH.QUOTE CH.BACKQUOTE)) (SETQ INATOM T)))))
          (GO LP))))

(GETBRK
  (LAMBDA (RDTBL)
    (* The codes of the break characters.)
    (GETSYNTAX 'BREAK RDTBL)))

(GETSEPR
  (LAMBDA (RDTBL)
    (* The codes of the separators.)
    (GETSYNTAX 'SEPR RDTBL)))

(\SETCLASS
  (LAMBDA (CLASS CHARS FLG RDTBL)
    (LET ((CODES (COND ((EQ CHARS T) (SETQ FLG NIL) (GETSYNTAX CLASS (COND ((EQ RDTBL T) 'ORIG) (T T))))
                       (T (MAPCAR CHARS (FUNCTION \SYNTAXCODE))))))
      (MAPC (GETSYNTAX CLASS RDTBL)
            (FUNCTION (LAMBDA (CODE)
                        (AND (COND ((MEMB CODE CODES) (EQ FLG 0)) (T (NULL FLG)))
                             (SETSYNTAX CODE 'OTHER RDTBL)))))
      (OR (EQ FLG 0) (MAPC CODES (FUNCTION (LAMBDA (CODE) (SETSYNTAX CODE CLASS RDTBL)))))
      NIL)))

(SETBRK
  (LAMBDA (LST FLG RDTBL)
    (* Make the characters of LST the break characters; with FLG 1, add them; with 0, take them away.
       LST may be T, for those of the terminal's readtable.)
    (\SETCLASS 'BREAK LST FLG RDTBL)))

(SETSEPR
  (LAMBDA (LST FLG RDTBL)
    (* As SETBRK, for separators.)
    (\SETCLASS 'SEPR LST FLG RDTBL)))

(ESCAPE
  (LAMBDA (FLG RDTBL)
    (* Turn the escape character on or off for input. The value is the previous setting.)
    (NOT (\TABLEOPTION RDTBL 'NOESCAPE (NOT FLG)))))

(READMACROS
  (LAMBDA (FLG RDTBL)
    (* Turn read macros on or off. The value is the previous setting.)
    (NOT (\TABLEOPTION RDTBL 'NOMACROS (NOT FLG)))))

(INREADMACROP
  (LAMBDA NIL
    (* Under a read macro, the number of lists that are open; else NIL.)
    \READDEPTH))

(SETREADMACROFLG
  (LAMBDA (FLG)
    (* Tell READ whether it is under a read macro. The value is the previous setting.)
    (PROG1 (AND \READDEPTH T) (SETQ \READDEPTH (AND FLG (OR \READDEPTH 0))))))

(\READQUERY
  (LAMBDA (FILE RDTBL SOFAR)
    (* The terminal's macro for the question mark. At the end of a line inside a form, ?= shows the function's
       arguments, and reading goes on.)
    (LET ((ATOM (\ATOMFROM "?" FILE RDTBL)) (FN (CAAR SOFAR)))
      (COND ((AND (EQ ATOM '?=) (EQ FILE T) (EQ (\BIN T T) CH.EOL) FN (LITATOM FN) (FGETD FN))
             (PRINT (CONS FN (SMARTARGLIST FN T)) T T)
             SOFAR)
            (T (TCONC SOFAR ATOM))))))

(READ%'
  (LAMBDA (FILE RDTBL)
    (* The read macro for a quote: before a separator or a closing parenthesis it is just the atom.)
    (COND ((\NOTHINGNEXT FILE RDTBL) '%') (T (LIST 'QUOTE (READ FILE RDTBL))))))

(\READVALUE
  (LAMBDA (FILE RDTBL)
    (EVAL (READ FILE RDTBL))))

(SETTERMCHARS
  (LAMBDA (NEXTCHAR BKCHAR LASTCHAR UNQUOTECHAR 2CHAR PPCHAR)
    (* Makes control characters stand for the editor's NXP, BKP and -1P, for ^Y, and for 2P and PP*. Each is a
       code, a character or its letter. One that interrupts is left alone, unless it comes in a list, where a
       second character may take over the interrupt.)
    (MAP2C (LIST NEXTCHAR BKCHAR LASTCHAR 2CHAR PPCHAR) '(NXP BKP -1P 2P PP*)
           (FUNCTION (LAMBDA (CHAR COMMAND)
                       (AND (SETQ CHAR (\FREECONTROL CHAR))
                            (SETSYNTAX CHAR `(MACRO FIRST IMMEDIATE (LAMBDA NIL ',COMMAND)) EDITRDTBL)))))
    (COND ((SETQ UNQUOTECHAR (\FREECONTROL UNQUOTECHAR))
           (SETSYNTAX UNQUOTECHAR '(MACRO FIRST \READVALUE) T)
           (SETSYNTAX UNQUOTECHAR '(MACRO FIRST \READVALUE) EDITRDTBL)))
    NIL))

(\FREECONTROL
  (LAMBDA (CHAR)
    (* The code for an argument of SETTERMCHARS, or NIL if the reader would never see it.)
    (LET ((CODE (AND CHAR (\CONTROLOF (CAR (MKLIST CHAR))))))
      (COND ((OR (NULL CODE) (NULL (GETINTERRUPT CODE))) CODE)
            ((NLISTP CHAR)
             (PRIN1 (CONCAT "control-" (CHARACTER (IPLUS CODE 64)) " is an interrupt character") T)
             (TERPRI T)
             NIL)
            (T (LET* ((HEIR (AND (CADR CHAR) (\CONTROLOF (CADR CHAR)))) (OLD (INTERRUPTCHAR CODE)))
                 (AND HEIR (INTERRUPTCHAR (CONS HEIR (CDR (COND ((LISTP (CAR OLD)) (CAR OLD)) (T OLD))))))
                 CODE))))))

(\CONTROLOF
  (LAMBDA (CHAR)
    (LET ((CODE (\SYNTAXCODE CHAR)))
      (COND ((OR (ILESSP CODE 32) (AND (IGREATERP CODE 63) (ILESSP CODE 127))) (LOGAND CODE 31))
            (T (\CONTROLOF (\ERROR ER.ARG CHAR)))))))
)

(SETSYNTAX CH.QUERY '(INFIX FIRST NOESCQUOTE \READQUERY) T)
(SETSYNTAX 25 '(MACRO FIRST \READVALUE) T)
(SETQ EDITRDTBL (COPYREADTABLE T))
