// What `postfold/angular/server` exports. Each name here is public, and must keep working in later versions.
export { blogMiddleware } from './blog-middleware';
export { blogServerRoutes } from './blog-server-routes';
