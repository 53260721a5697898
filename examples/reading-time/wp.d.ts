/** The block editor's packages, which WordPress has loaded before any module runs. */
declare const wp: any;
