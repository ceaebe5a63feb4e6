(* Small things that Interlisp-10 has beyond its manual, and that the user packages of the time rely on.)

(GLOBALVARS MSTEMPLATES)

(DEFINEQ

(COMPILEMODE
  (LAMBDA NIL
    (* The machine that the compiler makes code for.)
    'PDP-10))

(CGETD
  (LAMBDA (X)
    (* The definition of X if it is a name, else X itself.)
    (\DEFOF X)))

(CONSTANTEXPRESSIONP
  (LAMBDA (FORM)
    (* A list of the value of FORM if that is known without running anything, else NIL.)
    (if (OR (\MACRO.CONSTANTP FORM) (EQ (CAR (LISTP FORM)) 'CONSTANT)) then (LIST (EVAL FORM)))))

(UCASECODE
  (LAMBDA (CODE)
    (* The code of the same character in upper case.)
    (if (AND (IGEQ CODE 97) (ILEQ CODE 122)) then (IDIFFERENCE CODE 32) else CODE)))

(DIGITCHARP
  (LAMBDA (CODE)
    (* True for the code of a decimal digit.)
    (AND (IGEQ CODE 48) (ILEQ CODE 57))))

(READ%'
  (LAMBDA (FILE RDTBL)
    (* The read macro for a quote: before a separator or a closing parenthesis it is just the atom.)
    (if (\NOTHINGNEXT FILE RDTBL) then '%' else (LIST 'QUOTE (READ FILE RDTBL)))))

(SETTEMPLATE
  (LAMBDA (FN TEMPLATE)
    (* Records how FN uses its arguments, and returns the old template. Files do this for Masterscope; here
       only GETTEMPLATE reads it.)
    (PROG1 (GETTEMPLATE FN) (PUTHASH FN TEMPLATE MSTEMPLATES))))

(GETTEMPLATE
  (LAMBDA (FN)
    (* What SETTEMPLATE recorded for FN.)
    (GETHASH FN MSTEMPLATES)))

(SETSYNONYM
  (LAMBDA (OLDPHRASE NEWPHRASE)
    (* Records a word of Masterscope's command language, under the property SYNONYM, so that files which add
       one can load.)
    (AND (LITATOM OLDPHRASE) (PUTPROP OLDPHRASE 'SYNONYM NEWPHRASE))))
)

(SETQ MSTEMPLATES (LIST (HARRAY 4)))
(RPAQ? LISPUSERSDIRECTORIES '(LISPUSERS))
(RPAQ? LAMA NIL)
(RPAQ? LISPXCOMS NIL)
(RPAQ? SYSLOCALVARS NIL)
(RPAQ? BYTECOMPFLG NIL)
(RPAQ? BYTELISPFLG NIL)
(RPAQ? BOUNDPDUMMY NIL)
