(* Readtables, as kernel/io/syntax.mac lays them out. Element code+1 is a character's class and flags, and its
   ELTD the function of a read macro. layouts.lsp names the numbers.)

(GLOBALVARS \READTABLE \TTYTABLE FILERDTBL \ORIGTABLE \SYNTAXCLASSES \OPENFILES)
(SPECVARS \READDEPTH \BACKQUOTED)

(* Each class is (name number . flags). The last four serve the other dialects and the files of other
   systems.)
(SETQ \SYNTAXCLASSES (\RESOLVE
      '((OTHER SY.OTHER . 0) (SEPRCHAR SY.SEPR . SY.DELIMITS) (BREAKCHAR SY.BREAK . SY.DELIMITS)
        (LEFTPAREN SY.LPAREN . SY.DELIMITS) (RIGHTPAREN SY.RPAREN . SY.DELIMITS)
        (LEFTBRACKET SY.LBRACKET . SY.DELIMITS) (RIGHTBRACKET SY.RBRACKET . SY.DELIMITS)
        (STRINGDELIM SY.STRING . SY.DELIMITS) (ESCAPE SY.ESCAPE . SY.ESCANY)
        (MACRO SY.MACRO) (SPLICE SY.SPLICE) (INFIX SY.INFIX)
        (COMMENT SY.COMMENT . SY.DELIMITS) (MULTIPLE-ESCAPE SY.BARS . SY.ESCANY)
        (FONTCHANGE SY.FONT . SY.DELIMITS) (OTHER SY.FOREIGN . 0) (DOT SY.DOT . SY.ESCANY))))

(SETQ \BACKQUOTED NIL)

(DEFINEQ

(READTABLEP
  (LAMBDA (RDTBL)
    (* RDTBL if it is a readtable.)
    (AND (ARRAYP RDTBL) (EQ (ARRAYSIZE RDTBL) RT.SIZE) (EQ (ELT RDTBL RT.MARK) '\READTABLE) RDTBL)))

(GETREADTABLE
  (LAMBDA (RDTBL)
    (* The readtable that RDTBL stands for: NIL is the primary one, and T that of the terminal.)
    (COND ((NULL RDTBL) \READTABLE)
          ((EQ RDTBL T) \TTYTABLE)
          ((READTABLEP RDTBL))
          (T (GETREADTABLE (\ERROR ER.READTABLE RDTBL))))))

(\SOURCETABLE
  (LAMBDA (RDTBL)
    (COND ((EQ RDTBL 'ORIG) \ORIGTABLE) (T (GETREADTABLE RDTBL)))))

(SETREADTABLE
  (LAMBDA (RDTBL FLG)
    (* Make RDTBL the primary readtable or, if FLG is true, that of the terminal. The value is the previous
       one.)
    (SETQ RDTBL (GETREADTABLE RDTBL))
    (COND (FLG (PROG1 \TTYTABLE (SETQ \TTYTABLE RDTBL)))
          (T (PROG1 \READTABLE (SETQ \READTABLE RDTBL))))))

(\FILLTABLE
  (LAMBDA (RDTBL FROM)
    (PROG ((I RT.SIZE))
      LP  (SETA RDTBL I (ELT FROM I))
          (SETD RDTBL I (ELTD FROM I))
          (AND (IGREATERP (SETQ I (SUB1 I)) 0) (GO LP))
          (RETURN RDTBL))))

(COPYREADTABLE
  (LAMBDA (RDTBL)
    (* A copy of RDTBL, which may be ORIG.)
    (\FILLTABLE (\NEWARRAY RT.SIZE 0 0) (\SOURCETABLE RDTBL))))

(RESETREADTABLE
  (LAMBDA (RDTBL FROM)
    (* Copy FROM, which may be ORIG, into RDTBL.)
    (\FILLTABLE (GETREADTABLE RDTBL) (\SOURCETABLE FROM))))

(\TABLEOPTION
  (LAMBDA (RDTBL OPTION VALUE)
    (* Set one of the options or settings of kernel/io/syntax.mac, and give what it was.)
    (SETQ RDTBL (GETREADTABLE RDTBL))
    (PROG ((BIT (LISTGET '(NOMACROS RT.NOMACROS NOESCAPE RT.NOESCAPE STARS RT.STARS OCTALQ RT.OCTALQ
                           POINTED RT.POINTED SYMBOLS RT.SYMBOLS DOUBLED RT.DOUBLED DOWNCASE RT.DOWNCASE
                           ZEROPOINT RT.ZEROPOINT)
                         OPTION))
           (INDEX (LISTGET '(BIGNUM RT.BIGNUM RAISE RT.RAISE IBASE RT.IBASE OBASE RT.OBASE NOPOINT RT.NOPOINT)
                           OPTION))
           (BITS (ELT RDTBL RT.OPTIONS)))
          (COND (INDEX (RETURN (PROG1 (ELT RDTBL INDEX) (SETA RDTBL INDEX VALUE))))
                ((NULL BIT) (RETURN (\ERROR ER.ARG OPTION))))
          (SETA RDTBL RT.OPTIONS (COND (VALUE (LOGOR BITS BIT)) (T (LOGXOR (LOGOR BITS BIT) BIT))))
          (RETURN (NEQ 0 (LOGAND BITS BIT))))))

(\SYNTAXCODE
  (LAMBDA (CH)
    (* The code of a character, which may be given as its code.)
    (COND ((SMALLP CH)
           (COND ((AND (IGREATERP CH -1) (ILESSP CH 128)) CH)
                 (T (\SYNTAXCODE (\ERROR ER.ARG CH)))))
          ((EQ (NCHARS CH) 1) (CHCON1 CH))
          (T (\SYNTAXCODE (\ERROR ER.ARG CH))))))

(\ESCAPEWHEN
  (LAMBDA (CH WHEN RDTBL)
    (* Make PRIN2 escape a character ALWAYS, when it is FIRST or ALONE, or for NIL never.)
    (SETQ CH (ADD1 (\SYNTAXCODE CH)))
    (SETA RDTBL CH
          (LOGOR (LOGAND (ELT RDTBL CH) (LOGXOR SY.ESCAPED -1))
                 (SELECTQ WHEN (ALWAYS SY.ESCANY) (FIRST SY.ESCFIRST) (ALONE SY.ESCALONE) 0)))))

(\CHARSYNTAX
  (LAMBDA (CODE RDTBL)
    (PROG ((WORD (ELT RDTBL (ADD1 CODE))) CLASS)
          (SETQ CLASS (CAR (NTH \SYNTAXCLASSES (ADD1 (LOGAND WORD SY.CLASS)))))
          (RETURN (COND ((CDDR CLASS) (CAR CLASS))
                        (T (LIST (CAR CLASS)
                                 (SELECTQ (LOGAND WORD (LOGOR SY.STOPS SY.ALONE))
                                   (SY.STOPS 'ALWAYS) (0 'FIRST) 'ALONE)
                                 (COND ((EQ 0 (LOGAND WORD SY.IMMEDIATE)) 'NONIMMEDIATE) (T 'IMMEDIATE))
                                 (COND ((EQ 0 (LOGAND WORD SY.ESCAPED)) 'NOESCQUOTE) (T 'ESCQUOTE))
                                 (ELTD RDTBL (ADD1 CODE)))))))))

(\TERMINALSYNTAXP
  (LAMBDA (CLASS TABLE)
    (* True if these arguments are about a terminal table.)
    (AND (GETD 'TERMTABLEP)
         (OR (\TERMCLASS CLASS)
             (AND (TERMTABLEP TABLE) (NOT (\CLASSNAMEP CLASS)) (NLISTP CLASS))))))

(\CLASSNAMEP
  (LAMBDA (X)
    (OR (MEMB X '(BREAK SEPR)) (ASSOC X \SYNTAXCLASSES))))

(SYNTAXP
  (LAMBDA (CODE CLASS TABLE)
    (* True if the character whose code is CODE belongs to CLASS.)
    (COND ((\TERMINALSYNTAXP CLASS TABLE) (EQ (\TERMCLASS CLASS) (\GETTERMSYNTAX CODE TABLE)))
          (T (PROG ((SYNTAX (\CHARSYNTAX (SETQ CODE (\SYNTAXCODE CODE)) (SETQ TABLE (\SOURCETABLE TABLE)))))
                   (RETURN (SELECTQ CLASS
                             (SEPR (AND (MEMB SYNTAX '(SEPRCHAR FONTCHANGE)) T))
                             (BREAK (AND (NEQ 0 (LOGAND (ELT TABLE (ADD1 CODE)) SY.STOPS))
                                         (NOT (MEMB SYNTAX '(SEPRCHAR FONTCHANGE)))))
                             (OR (EQUAL CLASS SYNTAX) (AND (LISTP SYNTAX) (MEMB CLASS SYNTAX) T)))))))))

(GETSYNTAX
  (LAMBDA (CH TABLE)
    (* The class of a character or code. If CH is a class, the codes that belong to it.)
    (COND ((\TERMINALSYNTAXP CH TABLE) (\GETTERMSYNTAX CH TABLE))
          ((\CLASSNAMEP CH)
           (PROG ((CODE 127) CODES)
             LP  (AND (SYNTAXP CODE CH TABLE) (SETQ CODES (CONS CODE CODES)))
                 (AND (IGREATERP (SETQ CODE (SUB1 CODE)) -1) (GO LP))
                 (RETURN CODES)))
          (T (\CHARSYNTAX (\SYNTAXCODE CH) (\SOURCETABLE TABLE))))))

(\MACROWORD
  (LAMBDA (CLASS)
    (* The class and flags of (type option ... function), or NIL if that is no read macro.)
    (PROG ((NUMBER (LISTGET '(MACRO SY.MACRO SPLICE SY.SPLICE INFIX SY.INFIX) (CAR CLASS)))
           (WHEN SY.STOPS) (ESCAPED T) (IMMEDIATE 0))
          (OR (AND NUMBER (LISTP (CDR CLASS))) (RETURN NIL))
      LP  (COND ((CDR (SETQ CLASS (CDR CLASS)))
                 (SELECTQ (CAR CLASS)
                   (ALWAYS (SETQ WHEN SY.STOPS))
                   (FIRST (SETQ WHEN 0))
                   (ALONE (SETQ WHEN SY.ALONE))
                   ((ESCQUOTE ESC) (SETQ ESCAPED T))
                   ((NOESCQUOTE NOESC) (SETQ ESCAPED NIL))
                   ((IMMEDIATE IMMED WAKEUP) (SETQ IMMEDIATE SY.IMMEDIATE))
                   ((NONIMMEDIATE NONIMMED NOWAKEUP) (SETQ IMMEDIATE 0))
                   (RETURN NIL))
                 (GO LP)))
          (RETURN (LOGOR NUMBER WHEN
                         (COND ((EQ WHEN SY.ALONE) 0) (T IMMEDIATE))
                         (COND (ESCAPED SY.ESCANY) (T 0)))))))

(SETSYNTAX
  (LAMBDA (CH CLASS TABLE)
    (* Give a character a class, and return its old one. CLASS may also be a table, to take the class
       from, or a character, whose class is meant.)
    (PROG ((CODE (\SYNTAXCODE CH)) OLD WORD)
          (AND (\TERMINALSYNTAXP CLASS TABLE) (RETURN (\SETTERMSYNTAX CODE CLASS TABLE)))
          (SETQ OLD (\CHARSYNTAX CODE (SETQ TABLE (GETREADTABLE TABLE))))
      LP  (COND ((LISTP CLASS) (SETQ WORD (\MACROWORD CLASS)))
                ((MEMB CLASS '(BREAK SEPR))
                 (AND (SYNTAXP CODE CLASS TABLE) (RETURN OLD))
                 (SETQ WORD (LOGOR SY.DELIMITS (COND ((EQ CLASS 'BREAK) SY.BREAK) (T SY.SEPR)))))
                ((SETQ WORD (CDR (ASSOC CLASS \SYNTAXCLASSES)))
                 (SETQ WORD (AND (CDR WORD) (LOGOR (CAR WORD) (CDR WORD)))))
                ((OR (MEMB CLASS '(NIL T ORIG)) (READTABLEP CLASS))
                 (SETQ CLASS (GETSYNTAX CODE CLASS))
                 (GO LP))
                (T (SETQ CLASS (GETSYNTAX (\SYNTAXCODE CLASS) TABLE))
                   (GO LP)))
          (OR WORD (PROGN (SETQ CLASS (\ERROR ER.ARG CLASS)) (GO LP)))
          (SETA TABLE (ADD1 CODE) (LOGOR WORD (LOGAND (ELT TABLE (ADD1 CODE)) SY.LOWER)))
          (SETD TABLE (ADD1 CODE) (CAR (LAST CLASS)))
          (AND (EQ CLASS 'ESCAPE) (NOT (SYNTAXP (ELT TABLE RT.ESCAPE) 'ESCAPE TABLE))
               (SETA TABLE RT.ESCAPE CODE))
          (AND (EQ OLD 'ESCAPE) (EQ CODE (ELT TABLE RT.ESCAPE))
               (SETA TABLE RT.ESCAPE (OR (CAR (GETSYNTAX 'ESCAPE TABLE)) CODE)))
          (RETURN OLD))))

(\READBACKQUOTE
  (LAMBDA (FILE RDTBL)
    (COND ((\READSASATOM FILE RDTBL) (\ATOMFROM "`" FILE RDTBL))
          (T (\BACKQUOTEFORM FILE RDTBL CH.BACKQUOTE)))))

(\BACKQUOTEFORM
  (LAMBDA (FILE RDTBL OPENER)
    (PROG ((\BACKQUOTED (CONS OPENER \BACKQUOTED)))
          (RETURN (LIST 'BQUOTE (READ FILE RDTBL))))))

(\READCOMMA
  (LAMBDA (FILE RDTBL)
    (* Outside a backquote, a comma is a character like any other. After the bar of 1982, an exclamation mark
       or a second comma splices too.)
    (COND ((OR (NULL \BACKQUOTED) (\NOTHINGNEXT FILE RDTBL)) (\ATOMFROM "," FILE RDTBL))
          (T (PROG ((MARK (SELECTQ (\BIN FILE T)
                            (CH.AT '\,@)
                            (CH.DOT '\,.)
                            ((CH.BANG CH.COMMA) (AND (EQUAL \BACKQUOTED '(CH.BAR)) '\,@))
                            NIL))
                    (\BACKQUOTED (CDR \BACKQUOTED)))
                   (AND MARK (\BIN FILE))
                   (RETURN (LIST (OR MARK '\,) (READ FILE RDTBL))))))))

(\READFILEQUOTE
  (LAMBDA (FILE RDTBL)
    (COND ((\READSASATOM FILE RDTBL) (\ATOMFROM "'" FILE RDTBL))
          (T (LIST 'QUOTE (READ FILE RDTBL))))))

(\READBAR
  (LAMBDA (FILE RDTBL SOFAR)
    (* A bar and a quote are the backquote of 1982, and a bar before ^ or { brings in HPRINT's syntax. The
       original prettyprinter marks a change with a bar, at the end of a line. Any other bar is a letter.)
    (SELECTQ (\BIN FILE T)
      (CH.QUOTE (\BIN FILE)
                (TCONC SOFAR (\BACKQUOTEFORM FILE RDTBL CH.BAR)))
      (CH.CR SOFAR)
      (COND ((AND (GETD '\HREAD) (\HPRINTAHEADP FILE)) (TCONC SOFAR (\HREAD FILE)))
            (T (TCONC SOFAR (\ATOMFROM "|" FILE RDTBL)))))))

(\NOTHINGNEXT
  (LAMBDA (FILE RDTBL)
    (* True before a separator, a closer or the end of the file.)
    (MEMB (LOGAND (ELT RDTBL (ADD1 (OR (\BIN FILE T) CH.SPACE))) SY.CLASS)
          '(SY.SEPR SY.RPAREN SY.RBRACKET SY.FONT))))

(\READSASATOM
  (LAMBDA (FILE RDTBL)
    (* True if the quote or backquote just read is an atom, or the start of one. The original system's
       MAKEFILE writes those without an escape, and its reader leaves quotes to CLISP. In such a file, a quote
       is a macro only before a list or a string, and not at the head of a list, where it may be a key of
       SELECTQ.)
    (OR (\NOTHINGNEXT FILE RDTBL)
        (AND (\MADEFILEP FILE)
             (OR (EQ 0 (LOGAND (ELT RDTBL (ADD1 (\BIN FILE T))) SY.STOPS))
                 (MEMB (CHCON1 (\FILETEXT FILE (IDIFFERENCE (GETFILEPTR FILE) 2) 1)) '(CH.LPAREN
                                                                                       CH.LBRACKET)))))))

(\MADEFILEP
  (LAMBDA (FILE)
    (AND (ASSOC FILE \OPENFILES)
         (EQ 'YES (OR (\FILEPROP FILE 'MADE)
                      (\FILEPROP FILE 'MADE
                                 (COND ((STRPOS "(FILECREATED" (\FILETEXT FILE 0 20)) 'YES) (T 'NO))))))))

(\ATOMFROM
  (LAMBDA (FIRST FILE RDTBL)
    (PACK* FIRST (COND ((\BIN FILE T) (RSTRING FILE RDTBL)) (T "")))))
)

(* The kernel's one table becomes the three of the system, and ORIG.)
(PROG ((CODE 26))
      (SETQ \ORIGTABLE (COPYREADTABLE T))
      (SETSYNTAX CH.QUOTE 'OTHER \ORIGTABLE)
      (SETSYNTAX 6 'OTHER \ORIGTABLE)
      (SETQ \READTABLE (COPYREADTABLE 'ORIG))
      (SETSYNTAX CH.BACKQUOTE '(MACRO FIRST NOESCQUOTE \READBACKQUOTE) T)
      (SETSYNTAX CH.COMMA '(MACRO FIRST NOESCQUOTE \READCOMMA) T)
      (SETSYNTAX CH.BAR '(INFIX FIRST \READBAR) T)
      (SETQ FILERDTBL (COPYREADTABLE T))
      (SETSYNTAX 6 'OTHER T)
      (\ESCAPEWHEN CH.BACKQUOTE 'FIRST FILERDTBL)
  LP  (SETSYNTAX CODE 'SEPR FILERDTBL)
      (AND (IGREATERP (SETQ CODE (SUB1 CODE)) 0) (GO LP)))
