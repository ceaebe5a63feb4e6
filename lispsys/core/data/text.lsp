(* Names and strings, beyond the SUBRs: cutting, searching, and changing case.
   Wherever a string is asked for, any object will do, and gives its print name.)

(GLOBALVARS GENNUM)
(SETQ GENNUM 10000)
(PUTD 'FCHARACTER (GETD 'CHARACTER))

(DEFINEQ

(GENSYM
  (LAMBDA (CHAR)
    (* The next of the atoms A0001, A0002 and so on. CHAR replaces its beginning.)
    (PROG ((DIGITS (IPLUS 10000 (IREMAINDER (SETQ GENNUM (ADD1 GENNUM)) 10000))))
          (OR CHAR (SETQ CHAR 'A))
          (RETURN (PACK* CHAR (SUBSTRING DIGITS (COND ((ILESSP (NCHARS CHAR) 5) (ADD1 (NCHARS CHAR)))
                                                      (T 2))))))))

(SUBATOM
  (LAMBDA (X N M)
    (* The atom or number that characters N to M of X spell.)
    (AND (SETQ X (SUBSTRING X N M)) (MKATOM X))))

(ALLOCSTRING
  (LAMBDA (N INITCHAR OLD)
    (* A string of N copies of INITCHAR, which is a character or its code.)
    (PROG ((STRING (\NEWSTRING N)) (CODE (OR (FIXP INITCHAR) (AND INITCHAR (CHCON1 INITCHAR)))))
      NEXT (COND ((AND CODE (IGREATERP N 0))
                  (RPLCHARCODE STRING N CODE)
                  (SETQ N (SUB1 N))
                  (GO NEXT)))
           (RETURN (OR (AND OLD (SUBSTRING STRING 1 -1 OLD)) STRING)))))

(CONCATLIST
  (LAMBDA (L)
    (* CONCAT of the elements of L, however many there are.)
    (PROG ((N 0) (TAIL (SETQ L (MAPCAR L (FUNCTION MKSTRING)))) STRING)
      SIZE (COND (TAIL (SETQ N (IPLUS N (NCHARS (CAR TAIL))))
                       (SETQ TAIL (CDR TAIL))
                       (GO SIZE)))
           (SETQ STRING (\NEWSTRING N))
           (SETQ N 0)
      NEXT (COND ((NULL L) (RETURN STRING)))
           (\OVERWRITE STRING N (CAR L))
           (SETQ N (IPLUS N (NCHARS (CAR L))))
           (SETQ L (CDR L))
           (GO NEXT))))

(\SKIPPED
  (LAMBDA (X N)
    (* How many characters of X come before position N, which counts from the end
       if it is negative.)
    (COND ((NULL N) 0)
          ((ILESSP N 0) (IPLUS (NCHARS X) N))
          (T (SUB1 N)))))

(RPLSTRING
  (LAMBDA (X N Y)
    (* Writes the characters of Y over those of the string X, from position N.)
    (OR (\OVERWRITE X (\SKIPPED X (FIX N)) Y)
        (RPLSTRING X N (\ERROR ER.ARG Y)))))

(STRPOS
  (LAMBDA (PAT STRING START SKIP ANCHOR TAIL)
    (* The position of PAT in STRING, looking from START, or only at START if
       ANCHOR is true. The character SKIP in PAT matches any. With TAIL, the
       value is the position just past the match.)
    (AND (SETQ START (\FINDTEXT PAT STRING (\SKIPPED STRING START) (AND SKIP (CHCON1 SKIP)) ANCHOR))
         (COND (TAIL (IPLUS START (NCHARS PAT)))
               (T START)))))

(\SHIFTCASE
  (LAMBDA (X FROM TO N)
    (* A new string like X, in which each letter after the first N characters is
       moved from the alphabet that begins at the code FROM to the one at TO.)
    (PROG ((STRING (CONCAT X)) CODE)
      NEXT (COND ((NULL (SETQ CODE (NTHCHARCODE STRING (SETQ N (ADD1 N))))) (RETURN STRING))
                 ((AND (IGEQ CODE FROM) (ILESSP CODE (IPLUS FROM 26)))
                  (RPLCHARCODE STRING N (IPLUS CODE (IDIFFERENCE TO FROM)))))
           (GO NEXT))))

(U-CASE
  (LAMBDA (X)
    (* The atom or string X in upper case. For a list, a copy with each so.)
    (COND ((LISTP X) (\MAPDOTTED X 'U-CASE))
          ((STRINGP X) (\SHIFTCASE X CH.LOWERA CH.UPPERA 0))
          ((AND (LITATOM X) (NOT (U-CASEP X))) (MKATOM (\SHIFTCASE X CH.LOWERA CH.UPPERA 0)))
          (T X))))

(L-CASE
  (LAMBDA (X FLG)
    (* The same in lower case, but for the first letter if FLG is true.)
    (COND ((LISTP X) (\MAPDOTTED X 'L-CASE FLG))
          ((STRINGP X) (COND (FLG (\SHIFTCASE (U-CASE X) CH.UPPERA CH.LOWERA 1))
                             (T (\SHIFTCASE X CH.UPPERA CH.LOWERA 0))))
          ((LITATOM X) (MKATOM (L-CASE (MKSTRING X) FLG)))
          (T X))))

(U-CASEP
  (LAMBDA (X)
    (* T if X has no letter in lower case.)
    (PROG ((N 0) CODE)
           (OR (LITATOM X) (SETQ X (MKSTRING X)))
      NEXT (COND ((NULL (SETQ CODE (NTHCHARCODE X (SETQ N (ADD1 N))))) (RETURN T))
                 ((AND (IGEQ CODE 97) (ILEQ CODE 122)) (RETURN NIL)))
           (GO NEXT))))

(CHARCODE
  (NLAMBDA (C)
    (* The code of a character given as itself, as ^A for control-A, or by a name
       such as SPACE. For a list, the list of the codes.)
    (\CHARCODE C)))

(\CHARCODE
  (LAMBDA (C)
    (COND ((NULL C) NIL)
          ((LISTP C) (\MAPDOTTED C '\CHARCODE))
          ((EQ (NCHARS C) 1) (CHCON1 C))
          ((EQ (CHCON1 C) CH.UPARROW) (LOGAND 31 (\CHARCODE (SUBSTRING C 2))))
          ((EQ (CHCON1 C) 35) (LOGOR 128 (\CHARCODE (SUBSTRING C 2))))
          ((LISTGET '(NULL 0 BELL 7 BS 8 TAB 9 LF 10 FF 12 FORM 12 CR 13 ESC 27 ESCAPE 27 EOL 31
                      TENEXEOL 31 SPACE 32 SP 32 DEL 127 RUBOUT 127)
                    (MKATOM (U-CASE C))))
          (T (ERROR "BAD CHARACTER SPECIFICATION" C)))))
)
STOP
