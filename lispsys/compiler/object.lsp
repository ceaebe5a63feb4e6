(* Objects: code in a form that names no address, as a compiled file holds it.  records.lsp has the fields,
   lap.lsp writes the text, and kernel/eval/codetext.mac reads it.)

(* The places and constants of the kernel that a text may name, each by its position here.  Files depend on
   these positions: a new name goes at the end.)
(SETQ \KERNELNAMES
      '(PAGEOF TYPTAB STKLIM ATTEND SMALL KEPTF LEAVE BIASED FILL BOXINTEGER MORELIST NOTLIST INNERFRAME
        CLAMPED CONS LISTOF NOTPAIR UNBOUND MISCOUNT QUIETP INCREMENTED DECREMENTED UNBOXPAIR ISATOM ISLITATOM
        ISNUMBER ISINTEGER ISFLOAT ISSTRING CALLREGS CALLN GETELT PUTELT BOXFLOAT UNBOXFLOAT QUIETCALL
        PUSHARGS NOSPREAD NOSPREADFRAME FINDARG NUMBERWORD GETVALUES TYPENUMBEROFT))

(* Their values in this release.)
(SETQ \KERNELWORDS (\NEWARRAY (LENGTH \KERNELNAMES) (LENGTH \KERNELNAMES) 0))
(PROG ((NAMES \KERNELNAMES) (N 0))
  NEXT (SETA \KERNELWORDS (SETQ N (ADD1 N)) (GETPROP (CAR NAMES) 'COREVAL))
       (AND (SETQ NAMES (CDR NAMES)) (GO NEXT)))

(DEFINEQ

(\OBJECT.CODE
  (LAMBDA (OBJECT)
    (* A new array of code.  What it points to goes in first, and so keeps its address.)
    (LET* ((COUNT (CODEOBJECT.COUNT OBJECT))
           (UNBOXED (IPLUS COUNT (IQUOTIENT (IPLUS COUNT 35) 36)))
           (CODE (\NEWCODE UNBOXED (LENGTH (CODEOBJECT.POINTERS OBJECT))))
           (N UNBOXED))
      (MAPC (CODEOBJECT.POINTERS OBJECT) (FUNCTION (LAMBDA (X) (SETA CODE (SETQ N (ADD1 N)) X))))
      (\OBJECT.REPLACE CODE UNBOXED (CODEOBJECT.LINKS OBJECT) '\LINK)
      (\OBJECT.REPLACE CODE UNBOXED (CODEOBJECT.FORMS OBJECT) 'EVAL)
      (OR (AND (STRINGP (CODEOBJECT.TEXT OBJECT))
               (EQP (\FILLCODE (CODEOBJECT.TEXT OBJECT) CODE \KERNELWORDS COUNT) (CODEOBJECT.SUM OBJECT)))
          (ERROR (CODEOBJECT.NAME OBJECT) "has damaged code; compile its source again"))
      CODE)))

(\OBJECT.SETTLE
  (LAMBDA (OBJECT)
    (* OBJECT has just been read, so nothing else holds its constants: put them where they are in nobody's
       way.)
    (MAP (CODEOBJECT.POINTERS OBJECT)
         (FUNCTION (LAMBDA (TAIL) (OR (LITATOM (CAR TAIL)) (RPLACA TAIL (\SETTLE (CAR TAIL)))))))
    OBJECT))

(\OBJECT.REPLACE
  (LAMBDA (\OBJECT.ARRAY \OBJECT.UNBOXED \OBJECT.NUMBERS \OBJECT.FN)
    (* Put in each of the pointer words with these numbers what a function makes of it.)
    (MAPC \OBJECT.NUMBERS (FUNCTION (LAMBDA (\OBJECT.N)
                                      (SETQ \OBJECT.N (IPLUS \OBJECT.N \OBJECT.UNBOXED 1))
                                      (SETA \OBJECT.ARRAY \OBJECT.N
                                            (APPLY* \OBJECT.FN (ELT \OBJECT.ARRAY \OBJECT.N))))))))

(\OBJECT.RENEW
  (LAMBDA (NAMES OBJECTS)
    (* NAMES are functions that only OBJECTS call.  Where older code has such a name, it keeps the atom, and
       so goes on working and can be collected whole.  OBJECTS get a new atom of that name.)
    (MAPC NAMES (FUNCTION (LAMBDA (OLD)
                            (AND (CCODEP OLD)
                                 (LET ((NEW (\ADDATOM (\NEWATOM (\REMOB OLD)))))
                                   (MAPC OBJECTS (FUNCTION (LAMBDA (OBJECT)
                                                             (\OBJECT.RENAME OBJECT OLD NEW)))))))))))

(\OBJECT.RENAME
  (LAMBDA (OBJECT OLD NEW)
    (* The name may also head a form that is passed to an NLAMBDA, alone or first in a list.)
    (MAP (CODEOBJECT.POINTERS OBJECT)
         (FUNCTION (LAMBDA (TAIL)
                     (FRPTQ 3 (AND (LISTP TAIL)
                                   (COND ((EQ (CAR TAIL) OLD) (RPLACA TAIL NEW))
                                         (T (SETQ TAIL (CAR TAIL)))))))))))

(\UNPRINTABLE
  (LAMBDA (X)
    (* A list of a part of X that would not read back from a file, or NIL.)
    (PROG (FOUND)
      NEXT (COND ((NLISTP X) (RETURN (AND (NOT (OR (ATOM X) (STRINGP X))) (LIST X))))
                 ((SETQ FOUND (\UNPRINTABLE (CAR X))) (RETURN FOUND)))
           (SETQ X (CDR X))
           (GO NEXT)))))
STOP
