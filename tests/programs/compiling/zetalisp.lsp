;;; Has every function compiled as DEFUN defines it. The transcripts must still pass.
(fset '\interpreted-defun (fsymeval 'defun))
(macro defun (form)
  (list 'let (list (list '\name (cons '\interpreted-defun (cdr form))))
        '(and (symbolp \name) (compile \name))
        '\name))
